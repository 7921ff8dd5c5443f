// A linked program: the file that the guest runs, and what a debugger needs to know about it.
import { DebugInfo, type LinkedUnit } from '../debug/debug-info';
import { decodeDebug, encodeDebug } from '../debug/encoding';
import { ArchiveReader, ArchiveWriter, type Extent, lazy } from './archive';
import type { Library } from './library';

export interface Program {
  /** Also stands in the executable's header. */
  readonly id: string;
  readonly executable: Uint8Array;
  readonly debug: DebugInfo;
}

interface Index {
  readonly id: string;
  readonly executable: Extent;
  readonly units: Extent;
}

/** A unit of the library has no `debug` of its own here. */
type EncodedUnit = Omit<LinkedUnit, 'debug'> & { debug?: Extent };

export function makeProgram(id: string, executable: Uint8Array, units: () => readonly LinkedUnit[]): Program {
  return Object.freeze({ id, executable, debug: new DebugInfo(units) });
}

export function encodeProgram({ id, executable, debug }: Program): Uint8Array {
  const archive = new ArchiveWriter();
  const units = debug.units.map((unit): EncodedUnit => ({
    ...unit,
    debug: unit.libraryObject === undefined ? archive.addText(encodeDebug(unit.debug())) : undefined,
  }));
  return archive.finish({
    id,
    executable: archive.add(executable),
    units: archive.addText(JSON.stringify(units)),
  } satisfies Index);
}

/** `library` is the one that the program was linked with. Nothing is copied, and the debug information waits. */
export function decodeProgram(bytes: Uint8Array, library: Library): Program {
  const archive = new ArchiveReader<Index>(bytes);
  const { id, executable, units } = archive.index;
  const decodeUnit = ({ debug, ...unit }: EncodedUnit): LinkedUnit => ({
    ...unit,
    debug: lazy(() => (debug ? decodeDebug(archive.text(debug)) : library.objects[unit.libraryObject ?? 0].debug)),
  });
  return makeProgram(id, archive.bytes(executable), () =>
    (JSON.parse(archive.text(units)) as EncodedUnit[]).map(decodeUnit),
  );
}
