// A plain DAP client, with the adapter behind a pair of streams. Its methods give text, so that tests read as transcripts.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { onTestFinished } from 'vitest';
import { nodeHost } from '../../src/adapter/node-host';
import { Session } from '../../src/adapter/session';
import { library } from '../support/guest';

export interface Setup {
  /** The main file's name; "test.guest", or "test.c" if the source has a main. */
  name?: string;
  files?: Record<string, string>;
  launch?: object;
  locale?: string;
  /** Function breakpoints, and breakpoints on lines of the main file: each its text or number, or the whole of it. */
  on?: (string | object)[];
  lines?: (number | object)[];
  filters?: string[];
}

export class Client extends DebugClient {
  readonly folder = mkdtempSync(join(tmpdir(), 'bachpoint añó '));
  readonly events = [];
  program = '';
  /** The body of the last `stopped` event. */
  stop;
  closed = false;

  /** `serve` puts another adapter behind the streams. */
  constructor(serve?: (requests: PassThrough, replies: PassThrough) => void) {
    super('node', 'unused', 'bachpoint');
    const [requests, replies] = [new PassThrough(), new PassThrough()];
    const session = serve ? undefined : new Session(nodeHost(library, replies, () => (this.closed = true)));
    serve?.(requests, replies);
    session?.start(requests, replies);
    this.connect(replies, requests);
    onTestFinished(() => {
      session?.shutdown();
      rmSync(this.folder, { recursive: true });
    });
  }

  override emit(name, event) {
    this.events.push(event);
    if (name === 'stopped') this.stop = event.body;
    return super.emit(name, event);
  }

  write(name, text) {
    const file = join(this.folder, name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
    return file;
  }

  async ask(command, given = {}) {
    return (await this.send(command, given)).body;
  }

  /** Launches and sets the breakpoints; `go('configurationDone')` then starts the program. */
  async prepare(source, { name, files = {}, launch, locale, on = [], lines = [], filters }: Setup = {}) {
    this.program = this.write(name ?? (/\bmain\s*\(/.test(source) ? 'test.c' : 'test.guest'), source);
    for (const [file, text] of Object.entries(files)) this.write(file, text);
    await this.initializeRequest({ adapterID: 'bachpoint', pathFormat: 'path', locale });
    await this.ask('launch', { program: this.program, ...launch });
    if (filters) await this.ask('setExceptionBreakpoints', { filters });
    return [...(await this.breakOn(...on)), ...(await this.breakAt(...lines))];
  }

  async breakOn(...names) {
    const breakpoints = names.map((name) => (typeof name === 'string' ? { name } : name));
    return (await this.ask('setFunctionBreakpoints', { breakpoints })).breakpoints;
  }

  async breakAt(...lines) {
    const breakpoints = lines.map((line) => (typeof line === 'number' ? { line } : line));
    return (await this.ask('setBreakpoints', { source: { path: this.program }, breakpoints })).breakpoints;
  }

  /** Sets the program going, and says where that ends: "step in 2 at main test.c:4", or "exit 0". */
  async go(command, given = {}) {
    const halted = this.nextHalt();
    await this.ask(command, { threadId: this.stop?.threadId, ...given });
    return halted;
  }

  async repeat(command, count) {
    const places = [];
    while (places.length < count && !places.at(-1)?.startsWith('exit')) places.push(await this.go(command));
    return places;
  }

  async nextHalt() {
    const event = await new Promise((resolve) => {
      const hear = (heard) => {
        this.off('stopped', hear).off('terminated', hear);
        resolve(heard);
      };
      this.on('stopped', hear).on('terminated', hear);
    });
    if (event.event === 'terminated') return `exit ${this.bodies('exited').at(-1)?.exitCode}`;
    return `${this.stop.reason} in ${this.stop.threadId} at ${describeFrame(await this.focus())}`;
  }

  async frames(threadId = this.stop.threadId) {
    return (await this.ask('stackTrace', { threadId })).stackFrames;
  }

  async focus() {
    return (await this.frames()).find((frame) => frame.presentationHint !== 'subtle');
  }

  async stack(threadId?) {
    return (await this.frames(threadId)).map(describeFrame);
  }

  async children(variablesReference, paging = {}) {
    return (await this.ask('variables', { variablesReference, ...paging })).variables;
  }

  async scope(name = 'Locals') {
    const { scopes } = await this.ask('scopes', { frameId: (await this.focus()).id });
    return scopes.find((scope) => scope.name === name).variablesReference;
  }

  async variables(name?) {
    return valuesByName(await this.children(await this.scope(name)));
  }

  async watch(expression) {
    return this.ask('evaluate', { expression, frameId: (await this.focus()).id });
  }

  /** The value, or "error: " and the reason. */
  async value(expression) {
    return this.watch(expression).then(
      ({ result }) => result,
      ({ message }) => `error: ${message}`,
    );
  }

  async rows(table) {
    return (await this.ask('bachpoint/state', { table })).rows;
  }

  bodies(name) {
    return this.events.filter(({ event }) => event === name).map(({ body }) => body);
  }

  output(category = 'stdout') {
    return this.bodies('output')
      .flatMap((body) => (body.category === category ? body.output : []))
      .join('');
  }

  get terminal() {
    return this.bodies('bachpoint/output')
      .map(({ text }) => text)
      .join('');
  }
}

export const valuesByName = (variables) => Object.fromEntries(variables.map(({ name, value }) => [name, value]));

/** A listing's or libc's frame goes by its name alone, so that their lines can move. */
function describeFrame(frame) {
  if (!frame) return 'nowhere';
  const { name, source, line, presentationHint } = frame;
  if (presentationHint === 'subtle') return `(${name})`;
  return source.path.startsWith('bachpoint:') ? name : `${name} ${source.name}:${line}`;
}

/** Starts a program, and gives the client with the first place at which it halted. */
export async function debug(source: string, setup: Setup = {}) {
  const client = new Client();
  const breakpoints = await client.prepare(source, setup);
  return Object.assign(client, { breakpoints, first: await client.go('configurationDone') });
}

export const acceptance = (name: string) => readFileSync(`test/acceptance/${name}.guest`, 'utf8');
