// The programs of /bin, as they are packed with the library. A unit that several have is stored once.
import { DebugInfo, type LinkedUnit } from '../debug/debug-info';
import { decodeDebug, encodeDebug } from '../debug/encoding';
import { type ArchiveReader, type ArchiveWriter, type Extent, lazy } from './archive';
import type { ObjectFile } from './object';
import type { Program } from './program';

/** By name. */
export type Commands = ReadonlyMap<string, Program>;

export interface CommandIndex {
  readonly programs: { name: string; id: string; executable: Extent; units: Extent }[];
  readonly debug: Extent[];
}

/** `debug` is a place in the index. A unit of the library has none, since its object has it. */
type EncodedUnit = Omit<LinkedUnit, 'debug'> & { debug?: number };

export function encodeCommands(archive: ArchiveWriter, commands: Commands): CommandIndex {
  const places = new Map<string, number>();
  const debug: Extent[] = [];
  const encodeUnit = (unit: LinkedUnit): EncodedUnit => {
    if (unit.libraryObject !== undefined) return { ...unit, debug: undefined };
    if (!places.has(unit.uri)) places.set(unit.uri, debug.push(archive.addToAnnex(encodeDebug(unit.debug()))) - 1);
    return { ...unit, debug: places.get(unit.uri) };
  };
  const programs = [...commands].map(([name, program]) => {
    const units = program.debug.units.filter(({ symbols }) => symbols.length > 0).map(encodeUnit);
    const executable = archive.addToAnnex(program.executable);
    return { name, id: program.id, executable, units: archive.addToAnnex(JSON.stringify(units)) };
  });
  return { programs, debug };
}

/** Nothing is read until it is asked for. */
export function decodeCommands(
  archive: ArchiveReader<unknown>,
  { programs, debug }: CommandIndex,
  objects: readonly ObjectFile[],
): Commands {
  const records = debug.map((extent) => lazy(() => decodeDebug(archive.annexText(extent))));
  const decodeUnit = (unit: EncodedUnit): LinkedUnit => ({
    ...unit,
    debug: unit.debug === undefined ? () => objects[unit.libraryObject ?? 0].debug : records[unit.debug],
  });
  const decodeProgram = ({ id, executable, units }: CommandIndex['programs'][number]): Program => {
    const bytes = lazy(() => archive.annexBytes(executable));
    return Object.freeze({
      id,
      size: executable[1],
      get executable() {
        return bytes();
      },
      debug: new DebugInfo(() => (JSON.parse(archive.annexText(units)) as EncodedUnit[]).map(decodeUnit)),
    });
  };
  return new Map(programs.map((program) => [program.name, decodeProgram(program)]));
}
