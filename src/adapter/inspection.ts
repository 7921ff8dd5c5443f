// Threads, stacks, scopes and values. No id is used twice, and one from an earlier stop gives an empty list.
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { isRefusal } from '../engine';
import * as debugging from '../engine/debug';
import type { Breakpoints, Debugger, Scope, Shown, StackFrame } from '../engine/debug';
import { pidOf, threadOf, type Client } from './client';
import { RequestFailure, type Handlers } from './handlers';
import { translateShown } from './translation';

/** For a client that does not ask in pages. */
const MAX_FRAMES = 1000;
const MAX_ELEMENTS = 10_000;

type Container = Pick<Shown, 'children' | 'length'>;

export class Inspection {
  private readonly frames = new Map<number, StackFrame & { readonly isFocus: boolean }>();
  private readonly containers = new Map<number, Container>();
  private lastId = 0;

  constructor(
    private readonly client: Client,
    private readonly breakpoints: Breakpoints,
    private readonly current: () => Debugger | undefined,
  ) {}

  readonly handlers: Handlers = {
    threads: () => {
      const machine = this.current()?.machine;
      const threads = machine ? debugging.threadsOf(machine) : [];
      return { threads: threads.map(({ pid, name }) => ({ id: threadOf(pid), name })) };
    },
    stackTrace: (request) => this.stackTrace(request),
    scopes: ({ frameId }) => ({ scopes: this.scopesOf(frameId).map((scope) => this.describeScope(scope)) }),
    variables: ({ variablesReference, filter, start = 0, count }) => {
      const container = this.containers.get(variablesReference);
      const isUnwanted = filter === (container?.length === undefined ? 'indexed' : 'named');
      const children = isUnwanted ? [] : this.childrenOf(container, start, Math.min(count || Infinity, MAX_ELEMENTS));
      return {
        variables: children.map((shown) => ({
          name: shown.name,
          value: shown.value,
          evaluateName: shown.expression,
          ...this.describeInside(shown),
        })),
      };
    },
    evaluate: ({ expression, frameId }) => {
      const shown = this.evaluate(expression, frameId);
      return { result: shown.value, ...this.describeInside(shown) };
    },
    exceptionInfo: () => {
      const explanation = this.current()?.stop?.explanation;
      if (!explanation) throw new RequestFailure('the program has not stopped at a fault');
      return { exceptionId: explanation.title, description: explanation.text, breakMode: 'always' };
    },
  };

  forget(): void {
    this.frames.clear();
    this.containers.clear();
  }

  /** A child of a container, or else an expression. */
  find(name: string, reference?: number, frameId?: number): Shown | undefined {
    if (!reference) return this.evaluate(name, frameId);
    const container = this.containers.get(reference);
    const start = container?.length === undefined ? 0 : Number(/\d+/.exec(name)?.[0] ?? 0);
    return this.childrenOf(container, start, 1).find((child) => child.name === name);
  }

  private childrenOf(container: Container | undefined, start: number, count: number): Shown[] {
    return container?.children?.(start, count).map((child) => translateShown(child, this.client.words)) ?? [];
  }

  private stackTrace({ threadId, startFrame = 0, levels }: Dap.StackTraceArguments): Dap.StackTraceResponse['body'] {
    const debug = this.current();
    const stackFrames: Dap.StackFrame[] = [];
    if (!debug?.stop) return { stackFrames, totalFrames: 0 };
    const pid = pidOf(threadId);
    let depth = 0;
    let seeksFocus = pid === debug.stop.pid;
    for (const frame of debugging.stackOf(debug.machine, pid, debug.stop)) {
      // Without a total, a client asks on until it gets fewer than it asked for.
      if (stackFrames.length >= (levels || MAX_FRAMES)) return { stackFrames };
      const isFocus: boolean = seeksFocus && !frame.subtle;
      if (isFocus) seeksFocus = false;
      if (depth++ < startFrame) continue;
      this.frames.set(++this.lastId, { ...frame, isFocus });
      const { source, line = 0, column = 0 } = frame.place ? this.client.place(frame.place) : {};
      const presentationHint = frame.subtle ? 'subtle' : undefined;
      const shownSource = source && frame.subtle ? { ...source, presentationHint: 'deemphasize' as const } : source;
      stackFrames.push({ id: this.lastId, name: frame.name, source: shownSource, line, column, presentationHint });
    }
    return { stackFrames, totalFrames: depth };
  }

  private scopesOf(frameId: number): Scope[] {
    const [debug, frame] = [this.current(), this.frames.get(frameId)];
    if (!debug || !frame) return [];
    const { machine, views, stop } = debug;
    const own = debugging.scopesOf(machine, frame, frame.isFocus ? stop?.returned : []);
    return [...own, ...debugging.tableScopes(machine, views.tables)];
  }

  private describeScope({ name, kind, variables }: Scope): Dap.Scope {
    return {
      name,
      presentationHint: kind === 'locals' ? kind : undefined,
      variablesReference: this.register({ children: variables }),
      expensive: kind === 'table',
    };
  }

  private describeInside(shown: Shown): Pick<Dap.Variable, 'type' | 'variablesReference' | 'indexedVariables'> {
    return {
      type: shown.type,
      variablesReference: shown.children ? this.register(shown) : 0,
      indexedVariables: shown.length,
    };
  }

  private register(container: Container): number {
    this.containers.set(++this.lastId, container);
    return this.lastId;
  }

  private evaluate(expression: string, frameId: number | undefined): Shown {
    const debug = this.current();
    if (!debug?.stop) throw new RequestFailure('the program is not stopped');
    const { machine, stop } = debug;
    const frame =
      frameId === undefined ? (debugging.focusOf(machine, stop) ?? { pid: stop.pid }) : this.frames.get(frameId);
    if (!frame) throw new RequestFailure('that frame belongs to an earlier stop');
    const shown = debugging.evaluate(this.breakpoints.expressions, expression, debugging.standpointOf(machine, frame));
    if (isRefusal(shown)) throw new RequestFailure(shown.refused);
    return translateShown(shown, this.client.words);
  }
}
