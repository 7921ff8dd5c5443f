// A run whose first process is /bin/sh: by itself, or with a script from the host.
import { STAT } from '../../abi/constants';
import { toGuestText } from '../../abi/text';
import { baseNameOf, decodeSource, type BuildResult, type Library, type Pragma, type Source } from '../../compiler';
import type { Tree } from '../../kernel/fs/tools';
import type { LaunchHost } from './host';
import { SHELL, type LaunchOptions } from './schema';

/** What the first process runs. */
export interface Start extends BuildResult {
  readonly name: string;
  /** The words before the user's arguments. */
  readonly command: readonly string[];
  /** What it needs on the root disk. */
  readonly files: Tree;
}

const SCRIPT_FOLDER = '/usr';
/** In bytes: the shortest limit of any file system. */
const MAX_NAME = 14;
/** To the shell it is a comment. */
const PRAGMA = /^#pragma[ \t]+(machine|disk|copy|program|break)\b[ \t]*(.*)$/;

export function runsShell({ files: [file], isScript = false }: LaunchOptions): boolean {
  return isScript || file === SHELL || /\.sh$/i.test(file);
}

export async function startShell(files: readonly string[], host: LaunchHost, library: Library): Promise<Start> {
  const shell = { name: 'sh', command: ['sh'], files: [], pragmas: [], diagnostics: [] };
  const refuse = (message: string): Start => ({ ...shell, diagnostics: [{ severity: 'error', message, notes: [] }] });
  if (files.length > 1) return refuse(`a shell script is run by itself, and not with ${files[1]}`);
  const program = library.commands.get('sh');
  if (files[0] === SHELL) return { ...shell, program };

  const uri = host.uriOf(files[0]);
  const bytes = await host.read(uri, 'user');
  if (!(bytes instanceof Uint8Array)) {
    return refuse(`cannot read ${baseNameOf(uri)}: ${bytes?.refused ?? 'No such file or directory'}`);
  }
  const text = decodeSource(bytes);
  const name = toGuestText(baseNameOf(uri)).length <= MAX_NAME ? baseNameOf(uri) : 'script.sh';
  const path = `${SCRIPT_FOLDER}/${name}`;
  const script = { path: toGuestText(path), mode: STAT.S_IFREG | 0o755, uid: 0, gid: 0 };
  return {
    ...shell,
    program,
    command: ['sh', path],
    files: [{ ...script, content: new TextEncoder().encode(text) }],
    pragmas: pragmasOf({ uri, text }),
  };
}

function pragmasOf(source: Source): Pragma[] {
  return source.text.split('\n').flatMap((line, index) => {
    const [, name, text] = PRAGMA.exec(line.trimEnd()) ?? [];
    if (!name) return [];
    const location = { source, line: index + 1, column: line.lastIndexOf(text) + 1, length: text.length };
    return [{ name: name as Pragma['name'], text, location }];
  });
}
