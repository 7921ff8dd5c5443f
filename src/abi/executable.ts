// The format of an executable file: a header, then its segments at offsets that are multiples of the page size.
import { PAGE_SIZE, STACK_LIMIT, STACK_TOP, TEXT_START } from './address-space';
import { INSTRUCTION_SIZE } from './instructions';
import { bytesOfText, textOfBytes } from './text';

export interface Segment {
  readonly address: number;
  /** Whole pages. What the file does not supply is zero. */
  readonly size: number;
  readonly fileOffset: number;
  readonly fileSize: number;
  readonly writable: boolean;
  readonly executable: boolean;
}

export interface Executable {
  /** A hash of the program, in `ID_LENGTH` hexadecimal digits. */
  readonly id: string;
  readonly entry: number;
  /** In order of address. The heap starts after the last. */
  readonly segments: readonly Segment[];
}

export const HEADER_SIZE = 128;
export const ID_LENGTH = 16;
/** No segment reaches past this address. */
export const SEGMENT_LIMIT = STACK_TOP - STACK_LIMIT;

const MAGIC = '\x7fBPX';
const VERSION = 1;
const MAX_SEGMENTS = 4;
const SEGMENT_SIZE = 20;
const WRITABLE = 1;
const EXECUTABLE = 2;

const enum Offset {
  Version = 4,
  Entry = 8,
  SegmentCount = 12,
  Id = 16,
  Segments = 32,
}

export function encodeHeader({ id, entry, segments }: Executable): Uint8Array {
  const bytes = new Uint8Array(HEADER_SIZE);
  const view = new DataView(bytes.buffer);
  bytes.set(bytesOfText(MAGIC));
  bytes.set(bytesOfText(id), Offset.Id);
  view.setUint32(Offset.Version, VERSION, true);
  view.setUint32(Offset.Entry, entry, true);
  view.setUint32(Offset.SegmentCount, segments.length, true);
  segments.forEach(({ address, size, fileOffset, fileSize, writable, executable }, index) => {
    const flags = (writable ? WRITABLE : 0) | (executable ? EXECUTABLE : 0);
    [address, size, fileOffset, fileSize, flags].forEach((value, field) =>
      view.setUint32(Offset.Segments + index * SEGMENT_SIZE + field * 4, value, true),
    );
  });
  return bytes;
}

/** Undefined for a file that is not sound. With `fileSize` given, the first `HEADER_SIZE` bytes are enough. */
export function decodeExecutable(bytes: Uint8Array, fileSize = bytes.length): Executable | undefined {
  if (bytes.length < HEADER_SIZE || textOfBytes(bytes, 0, MAGIC.length) !== MAGIC) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, HEADER_SIZE);
  const count = view.getUint32(Offset.SegmentCount, true);
  if (view.getUint32(Offset.Version, true) !== VERSION || count > MAX_SEGMENTS) return undefined;
  const executable: Executable = {
    id: textOfBytes(bytes, Offset.Id, Offset.Id + ID_LENGTH),
    entry: view.getUint32(Offset.Entry, true),
    segments: Array.from({ length: count }, (_, index) => decodeSegment(view, Offset.Segments + index * SEGMENT_SIZE)),
  };
  return isSound(executable, fileSize) ? executable : undefined;
}

function decodeSegment(view: DataView, at: number): Segment {
  const [address, size, fileOffset, fileSize, flags] = [0, 4, 8, 12, 16].map((field) =>
    view.getUint32(at + field, true),
  );
  const writable = (flags & WRITABLE) !== 0;
  return { address, size, fileOffset, fileSize, writable, executable: (flags & EXECUTABLE) !== 0 };
}

function isSound({ id, entry, segments }: Executable, fileSize: number): boolean {
  let end = TEXT_START;
  for (const segment of segments) {
    if ((segment.address | segment.size | segment.fileOffset) % PAGE_SIZE !== 0 || segment.size === 0) return false;
    if (segment.address < end || segment.fileSize > segment.size) return false;
    if (segment.fileOffset + segment.fileSize > fileSize) return false;
    end = segment.address + segment.size;
  }
  const holdsEntry = ({ executable, address, size }: Segment): boolean =>
    executable && entry >= address && entry < address + size;
  return end <= SEGMENT_LIMIT && entry % INSTRUCTION_SIZE === 0 && segments.some(holdsEntry) && /^[0-9a-f]+$/.test(id);
}
