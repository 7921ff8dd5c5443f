// The C expressions that users type: conditions, log messages, watches and hovers.
import { ExpressionParser, type Environment, type Library } from '../../../compiler';
import { newVariable } from '../../../compiler/semantics/values';
import { BUILT_IN } from '../../../compiler/source/location';
import type { Expression, FunctionSymbol, Variable } from '../../../compiler/tree';
import { INT, LONG } from '../../../compiler/types/types';
import { isRefusal, type Refusal } from '../../../kernel/fs/bytes';
import type { Kernel } from '../../../kernel/kernel';
import type { Formats } from '../../../kernel/observe/formats';
import { alternatives } from '../../suggest';
import { calleeOf, Evaluator, isTrue, PURE_FUNCTIONS, Unevaluable, type Scalar } from './evaluator';
import { objectHolding, type GuestView } from './guest-memory';
import { GuestNames, localsOf, staticAddressOf } from './guest-names';
import { describeText, showGuest } from './guest-values';
import { follow, replacePaths, scalarOf, type KernelPath } from './kernel-paths';
import { showKernel, type KernelValues } from './kernel-values';
import type { Shown } from './shown';

/** What an expression may name, beside `pid` and the constants of the guest's headers. The kernel's values come first. */
export interface Sight {
  readonly formats?: Formats;
  readonly guest?: GuestView;
}

/** Where an expression is evaluated. */
export interface Standpoint {
  readonly kernel: Kernel;
  readonly pid: number;
  readonly values?: KernelValues;
  readonly guest?: GuestView;
}

const MAX_LENGTH = 2000;
const OPERANDS = ['pointer', 'record', 'operand', 'left', 'right', 'condition', 'whenTrue', 'whenFalse'] as const;
const WITH_EFFECTS = ['assign', 'update', 'builtin', 'statements', 'compound-literal'];

export class Expressions {
  private parser: ExpressionParser | undefined;

  constructor(private readonly library: Library) {}

  compile(text: string, sight: Sight): Compiled | Refusal {
    if (text.length > MAX_LENGTH) return { refused: `an expression has at most ${MAX_LENGTH} characters` };
    const replaced = replacePaths(text, sight.formats ?? {});
    if (isRefusal(replaced)) return replaced;
    const { paths } = replaced;
    const guest = sight.guest && new GuestNames(sight.guest);
    const pid = newVariable('pid', INT, BUILT_IN, 'static');
    const environment: Environment = {
      find: (name) =>
        paths.has(name)
          ? newVariable(name, LONG, BUILT_IN, 'static')
          : (guest?.find(name) ?? (name === pid.name ? pid : undefined)),
      findTag: (tag) => guest?.findTag(tag),
    };
    const parsed = (this.parser ??= new ExpressionParser(this.library)).parse(replaced.text, environment);
    if ('error' in parsed) {
      const unknown = sight.guest ? undefined : /^'(\w+)' undeclared/.exec(parsed.error.message)?.[1];
      return unknown === undefined ? { refused: parsed.error.message } : noValue(unknown, sight);
    }
    const statics = new Map<string, number>();
    const bind = (symbol: Variable | FunctionSymbol): Refusal | undefined => {
      const isLocal = symbol.kind === 'variable' && (symbol.storage === 'automatic' || symbol.isString);
      if (isLocal || symbol === pid || paths.has(symbol.name)) return undefined;
      const address = sight.guest && staticAddressOf(sight.guest, symbol.name);
      if (address === undefined) return noValue(symbol.name, sight);
      return void statics.set(symbol.name, address);
    };
    return check(parsed.expression, bind) ?? new Compiled(text.trim(), parsed.expression, paths, statics, pid);
  }
}

/** Its methods throw `Unevaluable`. */
export class Compiled {
  constructor(
    readonly text: string,
    private readonly tree: Expression,
    private readonly paths: ReadonlyMap<string, KernelPath>,
    private readonly statics: ReadonlyMap<string, number>,
    private readonly pid: Variable,
  ) {}

  holds(standpoint: Standpoint): boolean {
    return isTrue(this.evaluator(standpoint).value(this.tree));
  }

  show(standpoint: Standpoint): Shown {
    const { text: name, tree } = this;
    const { kernel, values, guest } = standpoint;
    const path = tree.kind === 'variable' ? this.paths.get(tree.variable.name) : undefined;
    if (path) return showKernel(kernel, name, follow(kernel, values, path));
    const evaluator = this.evaluator(standpoint);
    const object = guest && evaluator.object(tree);
    if (guest && object) return showGuest(name, object, guest);
    const value = evaluator.value(tree);
    if (typeof value === 'string') return { name, value: describeText(value) };
    return guest ? showGuest(name, objectHolding(value, tree.type), guest) : { name, value: String(value) };
  }

  private evaluator({ kernel, pid, values, guest }: Standpoint): Evaluator {
    return new Evaluator({
      read: guest?.read ?? (() => undefined),
      valueOf: (variable): Scalar | undefined => {
        const path = this.paths.get(variable.name);
        return path ? scalarOf(follow(kernel, values, path)) : variable === this.pid ? BigInt(pid) : undefined;
      },
      addressOf: ({ name }) => {
        const address =
          this.statics.get(name) ?? (guest && localsOf(guest).find((each) => each.name === name))?.address;
        if (address === undefined) throw new Unevaluable(`${name} does not exist here`);
        return address;
      },
    });
  }
}

/** Turns a failure to evaluate into a refusal. */
export function refusing<Result>(evaluate: () => Result): Result | Refusal {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof Unevaluable) return { refused: error.message };
    throw error;
  }
}

function check(
  node: Expression,
  bind: (symbol: Variable | FunctionSymbol) => Refusal | undefined,
): Refusal | undefined {
  if (WITH_EFFECTS.includes(node.kind)) {
    return { refused: `an expression cannot change the run${node.kind === 'assign' ? "; did you mean '=='?" : ''}` };
  }
  if (node.kind === 'variable' || node.kind === 'function')
    return bind(node.kind === 'variable' ? node.variable : node.symbol);
  if (node.kind === 'call' && !PURE_FUNCTIONS.has(calleeOf(node) ?? '')) {
    return {
      refused: `an expression cannot run guest code: it may call only ${alternatives([...PURE_FUNCTIONS.keys()])}`,
    };
  }
  const fields: Partial<Record<(typeof OPERANDS)[number], Expression>> & { kind: string } = node;
  const operands = node.kind === 'call' ? node.arguments : OPERANDS.flatMap((key) => fields[key] ?? []);
  return operands.map((operand) => check(operand, bind)).find(isRefusal);
}

function noValue(name: string, { formats = {}, guest }: Sight): Refusal {
  if (guest) return { refused: `'${name}' is not in this program` };
  return {
    refused: `there is no value '${name}' here; try ${alternatives([...new Set([...Object.keys(formats), 'pid'])])}`,
  };
}
