// Compiles the guest's C library, shell and utilities with our own compiler, into dist/library.bin.

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { SYSCALLS } from '../../src/abi/syscalls';
import { URI_SCHEME } from '../../src/adapter/protocol';
import { compileUnit, encodeLibrary, formatDiagnostic, generateObject, indexHeaders } from '../../src/compiler';
import { type Library, link, makeLibrary, type ObjectFile } from '../../src/compiler';
import { DIST, OUT, ROOT } from '../support/paths';
import { type Calls, completeHeaders, type Files } from './guest/headers';
import { generatedSources } from './guest/sources';

export const LIBRARY_FILE = path.join(DIST, 'library.bin');

const INPUT_FOLDERS = ['src/abi', 'src/compiler', 'src/userland', 'scripts/build'];
/** The last library that was built, under the hash of its inputs. It outlives dist/, which every build empties. */
const KEPT_LIBRARY = path.join(OUT, 'library.bin');
const KEPT_HASH = path.join(OUT, 'library.hash');

function readFolder(folder: string): Files {
  const within = (name: string): string => path.join(ROOT, folder, name);
  const names = readdirSync(within(''), { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(within(name)).isFile())
    .map((name) => name.replaceAll(path.sep, '/'));
  return new Map(names.sort().map((name) => [name, readFileSync(within(name), 'utf8')]));
}

function sourcesIn(folder: string, files: Files = readFolder(`src/userland/${folder}`)): Files {
  return new Map([...files].map(([name, text]) => [`${URI_SCHEME}:/${folder}/${name}`, text]));
}

/** A warning fails the build too: this code is there to be read as an example. */
function compileAll(includes: Files, library: Pick<Library, 'headers' | 'headerIndex'>): ObjectFile[] {
  const results = [...includes]
    .filter(([uri]) => uri.endsWith('.c'))
    .map(([uri, text]) => compileUnit({ source: { uri, text }, library, includes, defines: { _GNU_SOURCE: '1' } }));
  const complaints = results.flatMap(({ diagnostics }) => diagnostics.map((each) => formatDiagnostic(each)));
  if (complaints.length > 0) throw new Error(`The guest's userland does not compile:\n${complaints.join('\n')}`);
  return results.flatMap(({ unit }) => (unit ? [generateObject(unit)] : []));
}

function compileLibrary(calls: Calls = SYSCALLS): Library {
  const headers = completeHeaders(readFolder('src/userland/include'), calls);
  const library = { headers, headerIndex: indexHeaders(headers) };
  const sources = sourcesIn('libc', new Map([...readFolder('src/userland/libc'), ...generatedSources(calls)]));
  return makeLibrary({ ...library, objects: compileAll(sources, library) });
}

/** A command is sh/, bin/NAME.c or the folder bin/NAME, with as much of common/ as it uses. */
function withCommands(library: Library): Library {
  const objects = compileAll(new Map(['common', 'sh', 'bin'].flatMap((folder) => [...sourcesIn(folder)])), library);
  const ownerOf = ({ uri }: ObjectFile): string => new URL(uri).pathname.replace(/^\/(bin\/)?([^/.]+).*/, '$2');
  const names = new Set(objects.map(ownerOf).filter((name) => name !== 'common'));
  const commands = [...names].map((name) => {
    const parts = [name, 'common'].flatMap((owner) => objects.filter((object) => ownerOf(object) === owner));
    const { program, errors } = link(parts, library, { stripUnused: true });
    if (!program) throw new Error(`${name} does not link: ${errors.map((each) => `${each.kind} ${each.name}`)}`);
    return [name, program] as const;
  });
  return { ...library, commands: new Map(commands) };
}

function writeAtomically(file: string, contents: string | Uint8Array): void {
  const draft = `${file}.${process.pid}`;
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(draft, contents);
  renameSync(draft, file);
}

export function buildLibrary(): void {
  const inputs = INPUT_FOLDERS.map((folder) => [...readFolder(folder)]);
  const hash = createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
  if (!existsSync(KEPT_LIBRARY) || !existsSync(KEPT_HASH) || readFileSync(KEPT_HASH, 'utf8') !== hash) {
    writeAtomically(KEPT_LIBRARY, encodeLibrary(withCommands(compileLibrary())));
    writeAtomically(KEPT_HASH, hash);
  }
  writeAtomically(LIBRARY_FILE, readFileSync(KEPT_LIBRARY));
}
