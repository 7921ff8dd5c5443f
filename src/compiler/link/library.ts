// The guest's C library, with its headers and the programs of /bin. A decoded one unpacks a part when it is first used.
import { decodeDebug, encodeDebug } from '../debug/encoding';
import type { Source } from '../source/location';
import { ArchiveReader, type ArchiveSource, ArchiveWriter, type Extent, lazy } from './archive';
import { type CommandIndex, type Commands, decodeCommands, encodeCommands } from './commands';
import type { Binding, ObjectFile, ObjectSymbol, Piece } from './object';

export interface Library {
  /** By the name that `#include` gives, such as "stdio.h". */
  readonly headers: ReadonlyMap<string, string>;
  /** What the front end has worked out about the headers. */
  readonly headerIndex: string;
  readonly objects: readonly ObjectFile[];
  /** Where each external name is defined. */
  readonly exports: ReadonlyMap<string, Export>;
  /** The programs of /bin, which were linked with these objects. */
  readonly commands: Commands;
}

export type Export = readonly [object: number, symbol: number];

interface Index {
  readonly headers: [string, Extent][];
  readonly headerIndex: Extent;
  readonly objects: { uri: string; symbols: Extent; debug: Extent }[];
  readonly exports: [string, Export][];
  readonly commands: CommandIndex;
}

type EncodedSymbol = [name: string, binding: Binding, piece?: Omit<Piece, 'bytes'> & { bytes: Extent }];

/** Throws if two objects define one name, which is a fault in our own build. */
export function makeLibrary({ headers, headerIndex, objects }: Omit<Library, 'exports' | 'commands'>): Library {
  const exports = new Map<string, Export>();
  objects.forEach(({ uri, symbols }, object) =>
    symbols.forEach(({ name, binding, piece }, symbol) => {
      if (!piece || binding === 'local') return;
      const earlier = exports.get(name);
      if (earlier) throw new Error(`${name} is defined in both ${objects[earlier[0]].uri} and ${uri}`);
      exports.set(name, [object, symbol]);
    }),
  );
  return Object.freeze({ headers, headerIndex, objects, exports, commands: new Map() });
}

/** The text of one of the files that the library was compiled from. */
export function librarySource(library: Library, uri: string): string | undefined {
  const object = library.objects.find((each) => each.uri === uri);
  return (object?.debug.sources[0] ?? commandSources(library).find((source) => source.uri === uri))?.text;
}

/** Every file that has code in the library or in /bin, some more than once. */
export function librarySources(library: Library): Source[] {
  return [...library.objects.flatMap(({ debug }) => debug.sources), ...commandSources(library)];
}

function commandSources({ commands }: Library): Source[] {
  return [...commands.values()].flatMap(({ debug }) => debug.sources);
}

export function encodeLibrary({ headers, headerIndex, objects, exports, commands }: Library): Uint8Array {
  const archive = new ArchiveWriter();
  const encodeSymbol = ({ name, binding, piece }: ObjectSymbol): EncodedSymbol =>
    piece ? [name, binding, { ...piece, bytes: archive.add(piece.bytes) }] : [name, binding];
  return archive.finish({
    headers: [...headers].map(([name, text]) => [name, archive.addText(text)]),
    headerIndex: archive.addText(headerIndex),
    objects: objects.map(({ uri, symbols, debug }) => ({
      uri,
      symbols: archive.addText(JSON.stringify(symbols.map(encodeSymbol))),
      debug: archive.addToAnnex(encodeDebug(debug)),
    })),
    exports: [...exports],
    commands: encodeCommands(archive, commands),
  } satisfies Index);
}

export function decodeLibrary(source: ArchiveSource): Library {
  const archive = new ArchiveReader<Index>(source);
  const { headers, headerIndex, exports, commands } = archive.index;
  const objects = archive.index.objects.map((object) => decodeObject(archive, object));
  return Object.freeze({
    headers: new Map(headers.map(([name, text]) => [name, archive.text(text)])),
    headerIndex: archive.text(headerIndex),
    objects,
    exports: new Map(exports),
    commands: decodeCommands(archive, commands, objects),
  });
}

function decodeObject(archive: ArchiveReader<Index>, encoded: Index['objects'][number]): ObjectFile {
  const decodeSymbol = ([name, binding, piece]: EncodedSymbol): ObjectSymbol => ({
    name,
    binding,
    piece: piece && { ...piece, bytes: archive.bytes(piece.bytes) },
  });
  const symbols = lazy(() => (JSON.parse(archive.text(encoded.symbols)) as EncodedSymbol[]).map(decodeSymbol));
  const debug = lazy(() => decodeDebug(archive.annexText(encoded.debug)));
  return {
    uri: encoded.uri,
    get symbols() {
      return symbols();
    },
    get debug() {
      return debug();
    },
  };
}
