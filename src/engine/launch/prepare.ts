// From a user's options to the plan of a machine: compiles, reads the pragmas, and makes the disks.
import { LAB_CALLS } from '../../abi/syscalls/lab';
import { toGuestText } from '../../abi/text';
import {
  baseNameOf,
  buildProgram,
  hasErrors,
  type BuildResult,
  type Diagnostic,
  type Library,
  type Program,
} from '../../compiler';
import { HOME } from '../../kernel/boot';
import { isRefusal, type Tree } from '../../kernel/fs/tools';
import type { Terminals } from '../../kernel/kernel';
import { FIRST_PROGRAM } from '../../kernel/process/process-table';
import type { MachinePlan } from '../machine';
import { DEFAULT_SETTINGS, type Settings } from '../settings';
import { guestPath, makeDisks } from './disks';
import type { LaunchHost } from './host';
import { Requests } from './requests';
import { commandFiles, executableFile, SYSTEM_DIRECTORIES } from './root-disk';
import type { LaunchOptions } from './schema';
import { runsShell, startShell, type Start } from './shell';

export interface LaunchContext {
  readonly host: LaunchHost;
  readonly library: Library;
  readonly terminals: Terminals;
}

export interface Prepared {
  /** Absent if any diagnostic is an error. */
  readonly plan?: MachinePlan;
  readonly diagnostics: readonly Diagnostic[];
  /** From `#pragma break`. */
  readonly breakpoints: Requests['breakpoints'];
}

/** In bytes: about what is compiled in half a second. */
const LARGE_SOURCE = 256 * 1024;

export async function prepareLaunch(options: LaunchOptions, context: LaunchContext): Promise<Prepared> {
  const { host, library, terminals } = context;
  const isShell = runsShell(options);
  const main = await (isShell ? startShell(options.files, host, library) : startProgram(options, context));
  const requests = new Requests(host, main.pragmas, options.setup);
  const { diagnostics, breakpoints } = requests;
  diagnostics.unshift(...main.diagnostics);
  for (const { unit } of options.save) {
    if (unit !== 0 && !requests.disks.has(unit)) requests.refuse({ refused: `there is no disk ${unit} to save` });
  }
  if (!main.program || hasErrors(diagnostics)) return { diagnostics, breakpoints };

  const interactive = terminals[0] && terminals[1];
  const settings: Settings = { ...DEFAULT_SETTINGS, ...(interactive && { clock: 'real' }), ...requests.machine };
  const commands = new Map([...library.commands.values()].map((program) => [program.id, program]));
  const programs = new Map([[main.program.id, main.program], ...(isShell ? commands : [])]);
  const tree = [
    ...commandFiles(library),
    executableFile(FIRST_PROGRAM, main.program),
    ...main.files,
    ...(await copiedFiles(requests, settings)),
    ...(await installed(requests, settings, programs, options, context)),
  ];
  host.progress?.report('making the disks');
  const disks = await makeDisks(requests, settings, tree);
  if (hasErrors(diagnostics)) return { diagnostics, breakpoints };

  const own = [...programs.values()].filter(({ id }) => !commands.has(id));
  if (settings.writeback === 'auto') settings.writeback = own.some(callsLab) ? 'off' : 'on';
  const user = settings.uid === 0 ? 'root' : 'user';
  const environment = {
    PATH: '/bin',
    HOME,
    USER: user,
    LOGNAME: user,
    TERM: interactive ? 'xterm' : 'dumb',
    ...options.env,
  };
  const first = {
    name: toGuestText(main.name),
    executable: main.program.executable,
    args: [...main.command, ...options.args].map(toGuestText),
    environment: Object.entries(environment).map((pair) => toGuestText(pair.join('='))),
    uid: settings.uid,
    gid: settings.gid,
  };
  const plan = { settings: Object.freeze(settings), terminals, disks, first, programs, commands };
  return { plan, diagnostics, breakpoints };
}

async function startProgram(options: LaunchOptions, context: LaunchContext): Promise<Start> {
  const files = options.files.map((path) => context.host.uriOf(path));
  const name = stemOf(files[0]);
  return { ...(await build(files, files, options, context)), name, command: [`./${name}`], files: [] };
}

function build(
  files: readonly string[],
  namedByUser: readonly string[],
  { defines, includeFolders }: LaunchOptions,
  { host, library }: LaunchContext,
): Promise<BuildResult> {
  async function read(uri: string): ReturnType<LaunchHost['read']> {
    const bytes = await host.read(uri, namedByUser.includes(uri) ? 'user' : 'source');
    if (bytes instanceof Uint8Array) {
      host.progress?.[bytes.length > LARGE_SOURCE ? 'announce' : 'report'](`compiling ${host.nameOf(uri)}`);
    }
    return bytes;
  }
  return buildProgram({
    files,
    reader: { read },
    library,
    defines: Object.fromEntries(defines.map(definitionOf)),
    includeFolders: includeFolders.map((folder) => host.uriOf(folder)),
  });
}

async function copiedFiles(requests: Requests, owner: Settings): Promise<Tree> {
  const trees: Tree[] = [];
  for (const request of requests.copy) {
    const [uri, namedBy] = requests.locate(request.from, request);
    const path = destination(request.to, baseNameOf(uri.replace(/\/+$/, '')));
    const tree = await requests.host.readTree(uri, namedBy, path, owner);
    if (isRefusal(tree)) requests.refuse(tree, request);
    else trees.push(tree);
  }
  return trees.flat();
}

/** Compiles the other programs, and adds them to `programs`. */
async function installed(
  requests: Requests,
  { uid, gid }: Settings,
  programs: Map<string, Program>,
  options: LaunchOptions,
  context: LaunchContext,
): Promise<Tree> {
  const tree: Tree[number][] = [];
  for (const request of requests.programs) {
    const [uri, namedBy] = requests.locate(request.from, request);
    const { program, diagnostics } = await build([uri], namedBy === 'user' ? [uri] : [], options, context);
    requests.diagnostics.push(...diagnostics.map((diagnostic) => ({ location: request.location, ...diagnostic })));
    if (!program) continue;
    programs.set(program.id, program);
    tree.push({ ...executableFile(destination(request.to, stemOf(uri)), program), uid, gid });
  }
  return tree;
}

/** The linker takes only the stubs that are used. */
function callsLab({ debug }: Program): boolean {
  return debug.units.some(
    ({ inLibrary, symbols }) => inLibrary && symbols.some(({ name }) => Object.hasOwn(LAB_CALLS, name)),
  );
}

/** As with cp, a destination that is a directory takes the file under its own name. */
function destination(to: string | undefined = '.', name: string): string {
  const path = guestPath(to, HOME);
  const isDirectory = to.endsWith('/') || path === HOME || SYSTEM_DIRECTORIES.includes(path);
  return isDirectory ? guestPath(`${to}/${name}`, HOME) : path;
}

function stemOf(uri: string): string {
  return baseNameOf(uri).replace(/(?<=.)\.[^.]*$/, '');
}

function definitionOf(given: string): [name: string, value: string] {
  const at = given.indexOf('=');
  return at < 0 ? [given, '1'] : [given.slice(0, at), given.slice(at + 1)];
}
