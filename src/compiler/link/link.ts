// Joins a program's objects, and what they use of the library, into an executable.
import { TEXT_START } from '../../abi/address-space';
import { encodeHeader, ID_LENGTH, SEGMENT_LIMIT } from '../../abi/executable';
import type { LinkedUnit } from '../debug/debug-info';
import { layOut, writeImage } from './image';
import type { Library } from './library';
import type { ObjectFile } from './object';
import { makeProgram, type Program } from './program';
import { type Definition, type LinkError, Resolver, type Unit } from './resolve';
import { nameHooks, startupObject } from './startup';

/** The most that an executable file may hold: code, constants and initialised variables. */
const MAX_EXECUTABLE_SIZE = 64 * 1024 * 1024;

export interface LinkOptions {
  /** Leaves out what the program's own files define and never use, which a debugger could otherwise show. */
  readonly stripUnused?: boolean;
}

export function link(
  ownObjects: readonly ObjectFile[],
  library: Library,
  { stripUnused = false }: LinkOptions = {},
): { program?: Program; errors: LinkError[] } {
  const { objects, hooks } = nameHooks(ownObjects);
  const resolver = new Resolver([startupObject(hooks), ...objects], library);
  const [startup, ...own] = resolver.units;
  resolver.require(startup, 0);
  for (const unit of stripUnused ? [] : own) {
    unit.object.symbols.forEach(({ piece }, index) => piece && resolver.require(unit, index));
  }
  if (resolver.errors.length > 0) return { errors: resolver.errors };

  const definitions = resolver.units.flatMap((unit) => unit.kept.filter((kept) => kept !== undefined));
  const layout = layOut(definitions);
  if (layout.ends.zeros > SEGMENT_LIMIT || layout.ends.data - TEXT_START > MAX_EXECUTABLE_SIZE) {
    return { errors: [tooLarge(definitions)] };
  }
  const executable = writeImage(definitions, layout);
  const id = identify(executable, objects);
  executable.set(encodeHeader({ id, entry: definitions[0].address, segments: layout.segments }));
  const units = resolver.units.map((unit) => describe(unit, own.includes(unit)));
  return { program: makeProgram(id, executable, () => units), errors: [] };
}

function tooLarge(definitions: readonly Definition[]): LinkError {
  const { symbol } = definitions.reduce((one, other) => (other.piece.size > one.piece.size ? other : one));
  return { kind: 'too-large', name: symbol.name, location: symbol.location };
}

function describe({ object, libraryObject, kept, targets }: Unit, isOwn: boolean): LinkedUnit {
  return {
    uri: object.uri,
    inLibrary: !isOwn,
    libraryObject,
    addresses: object.symbols.map((_, index) => (kept[index] ?? targets[index])?.address ?? 0),
    symbols: kept.flatMap((definition, index) => {
      if (!definition?.symbol.name) return [];
      const { symbol, piece } = definition;
      // A static constructor was given a suffix.
      return [{ name: symbol.name.split('.')[0], index, size: piece.size, isFunction: piece.section === 'code' }];
    }),
    debug: () => object.debug,
  };
}

/** Takes in the sources too, since programs with the same code may differ in their lines and names. */
function identify(image: Uint8Array, objects: readonly ObjectFile[]): string {
  const sources = objects.flatMap(({ debug }) => debug.sources);
  const text = sources.map(({ uri, text }) => uri.slice(uri.lastIndexOf('/') + 1) + text).join('\0');
  let first = 1;
  let second = 2;
  for (const bytes of [image, new TextEncoder().encode(text)]) {
    for (let index = 0; index < bytes.length; index++) {
      first = Math.imul(first ^ bytes[index], 0x0100_0193);
      second = Math.imul((second ^ (second >>> 15)) + bytes[index], 0x2c1b_3c6d);
    }
  }
  return [first, second].map((half) => (half >>> 0).toString(16).padStart(ID_LENGTH / 2, '0')).join('');
}
