// Declares a system call: its listing, and the code that is that listing. Its name, number and parameters come from
// the ABI, and so do the listing's first line and its last, which is the `error` situation.
import { failed, type Errno } from '../../abi/errors';
import { primitiveOf, type Scalar } from '../../abi/layout';
import { SYSCALLS, type Meaning, type Parameter, type SyscallDeclaration, type SyscallName } from '../../abi/syscalls';
import type { Context } from '../../hardware/cpu';
import type { Kernel } from '../kernel';
import type { Trace } from '../observe/algorithm';
import * as formats from '../observe/formats';
import { declareRoutine, linesOf, type Description, type Routine } from '../observe/listing';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';

type ParametersOf<Name extends SyscallName> = (typeof SYSCALLS)[Name]['parameters'];
type Text = 'string' | 'optional-string';
type Given<Parameters> = {
  readonly [Key in keyof Parameters]: Parameters[Key] extends Parameter<Text> ? string : number;
};

/** Strings have been copied in; every other pointer is still an address. */
export type Arguments<Name extends SyscallName> = { [Each in Name]: Given<ParametersOf<Each>> }[Name];

/** Nothing stands for 0. */
export type Outcome = number | Errno | undefined;

/** The trace of a body that several calls share, with their description. */
export type TraceOf<Shared extends Required<Pick<Description, 'listing' | 'values'>>> = Trace<
  Shared['listing'],
  Shared['values']
>;

export interface SystemCall<Name extends SyscallName = SyscallName> {
  readonly routine: Routine;
  readonly declaration: SyscallDeclaration;
  /** With the arguments in the process's registers, unless another call gives them. */
  run(kernel: Kernel, process: Process, given?: Arguments<Name>): Steps<number | Errno>;
}

const ERROR_LINE = '    on any failure: set errno and return -1 @error';
const ERROR_REASON = 'The kernel returns an error number, which libc stores in errno before it returns -1.';
const WORD = 2 ** 32;

export function systemCall<Name extends SyscallName, Listing extends string, F extends formats.Formats>(
  name: Name,
  { listing, values, situations, table }: Description<Listing, F> & { readonly table?: string },
  body: (
    trace: Trace<Listing, F>,
    kernel: Kernel,
    process: Process,
    args: Arguments<NoInfer<Name>>,
  ) => Steps<Outcome> | Steps,
): SystemCall<Name> {
  const declaration: SyscallDeclaration = SYSCALLS[name];
  const routine = declareCall(name, declaration, { listing, values, situations, table });
  const parameters = Object.entries(declaration.parameters).map(([name, parameter]) => ({
    name,
    isString: parameter.meaning === 'string' || parameter.meaning === 'optional-string',
    mayBeNull: parameter.meaning === 'optional-string',
    ...primitiveOf(parameter.type.endsWith('*') ? 'void *' : (parameter.type as Scalar)),
  }));

  function* run(kernel: Kernel, process: Process, given?: Arguments<Name>): Steps<number | Errno> {
    const args: Record<string, number | string> = given ?? {};
    let outcome: Outcome;
    for (let index = 0; !given && index < parameters.length; index++) {
      const parameter = parameters[index];
      const number = argumentOf(process.context, index, parameter);
      const isAbsent = parameter.mayBeNull && number === 0;
      const value = isAbsent ? '' : parameter.isString ? yield* process.space.copyString(number) : number;
      if (failed(value)) outcome ??= value;
      else args[parameter.name] = value;
    }

    const frame = kernel.probe.watcher && kernel.probe.push(routine);
    if (frame?.enter(args)) yield;
    const result = outcome ?? (yield* body(frame, kernel, process, args as Arguments<Name>)) ?? 0;
    if (failed(result) && frame?.at('error', { errno: result })) yield;
    if (frame) kernel.probe.pop(frame, result);
    return result;
  }

  return { routine, declaration, run };
}

function argumentOf(context: Context, index: number, { size, signed }: { size: number; signed: boolean }): number {
  const low = context.argumentLow(index);
  if (size < 8) return signed ? low : low >>> 0;
  const high = context.argumentHigh(index);
  return (signed ? high : high >>> 0) * WORD + (low >>> 0);
}

function declareCall(
  name: string,
  { parameters, summary, errors }: SyscallDeclaration,
  { listing, values, situations, table }: Description & { readonly table?: string },
): Routine {
  const canFail = errors.length > 0;
  const parameterFormats = Object.entries(parameters).map(([name, { meaning }]) => [name, formatOf(meaning)] as const);
  const allValues = { ...Object.fromEntries(parameterFormats), ...values, ...(canFail && { errno: formats.errno }) };
  const lines = [
    `system call ${name}(${Object.keys(parameters).join(', ')})`,
    ...linesOf(listing).map((line) => `    ${line}`),
    ...(canFail ? [ERROR_LINE] : []),
  ];
  const heading = { kind: 'syscall', name, summary, table, values: allValues } as const;
  return declareRoutine(heading, lines, { ...situations, error: ERROR_REASON });
}

function formatOf(meaning: Meaning): formats.Format<never> {
  if (typeof meaning === 'object') {
    if ('oneOf' in meaning) return formats.oneOf(meaning.oneOf);
    return 'anyOf' in meaning ? formats.anyOf(meaning.anyOf) : formats.address;
  }
  const known: Partial<Record<typeof meaning, formats.Format<never>>> = {
    number: formats.integer,
    string: formats.guestText,
    'optional-string': formats.guestText,
    'open-flags': formats.openFlags,
    mode: formats.fileMode,
    signal: formats.signal,
  };
  return known[meaning] ?? formats.address;
}
