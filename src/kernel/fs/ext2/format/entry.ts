// ext2's directory entries. Each says how far it is to the next, and the last in a block reaches its end.
import { STAT } from '../../../../abi/constants';
import { alignUp } from '../../../../abi/layout';
import { textOfBytes } from '../../../../abi/text';
import { readUint16, readUint32, writeName, writeUint16, writeUint32 } from '../../bytes';

export const MAX_NAME = 255;
const HEADER_SIZE = 8;

/** By their codes in an entry; 0 is unknown. */
const TYPES = [0, STAT.S_IFREG, STAT.S_IFDIR, STAT.S_IFCHR, STAT.S_IFBLK, STAT.S_IFIFO, STAT.S_IFSOCK, STAT.S_IFLNK];

export interface DirectoryEntry {
  /** 0 if the entry is unused. */
  ino: number;
  /** With the room after the name. */
  length: number;
  name: string;
  /** S_IFMT bits: 0 if the entry does not say, and all of them if its code means nothing. */
  type: number;
}

/** The least that an entry takes. */
export function entrySize(nameLength: number): number {
  return (HEADER_SIZE + nameLength + 3) & ~3;
}

export function entryIno(bytes: Uint8Array, at: number): number {
  return readUint32(bytes, at);
}

export function setEntryIno(bytes: Uint8Array, at: number, ino: number): void {
  writeUint32(bytes, at, ino);
}

export function entryLength(bytes: Uint8Array, at: number): number {
  return readUint16(bytes, at + 4);
}

export function setEntryLength(bytes: Uint8Array, at: number, length: number): void {
  writeUint16(bytes, at + 4, length);
}

export function setEntryType(bytes: Uint8Array, at: number, type: number): void {
  bytes[at + 7] = TYPES.indexOf(type);
}

/** How much of its length the entry needs: nothing if it is unused. */
export function entryUse(bytes: Uint8Array, at: number): number {
  return entryIno(bytes, at) === 0 ? 0 : entrySize(bytes[at + 6]);
}

function isSoundEntry(bytes: Uint8Array, at: number): boolean {
  if (at + HEADER_SIZE > bytes.length) return false;
  const length = entryLength(bytes, at);
  return length % 4 === 0 && length >= entrySize(Math.max(1, bytes[at + 6])) && at + length <= bytes.length;
}

/** Compares in place, so that a search builds no strings. */
export function entryHasName(bytes: Uint8Array, at: number, name: string): boolean {
  if (bytes[at + 6] !== name.length) return false;
  for (let index = 0; index < name.length; index++)
    if (bytes[at + HEADER_SIZE + index] !== name.charCodeAt(index)) return false;
  return true;
}

export function decodeEntry(bytes: Uint8Array, at: number): DirectoryEntry {
  const name = textOfBytes(bytes, at + HEADER_SIZE, at + HEADER_SIZE + bytes[at + 6]);
  return {
    ino: entryIno(bytes, at),
    length: entryLength(bytes, at),
    name,
    type: TYPES.at(bytes[at + 7]) ?? STAT.S_IFMT,
  };
}

export function encodeEntry({ ino, length, name, type }: DirectoryEntry, bytes: Uint8Array, at: number): void {
  setEntryIno(bytes, at, ino);
  setEntryLength(bytes, at, length);
  bytes[at + 6] = name.length;
  setEntryType(bytes, at, type);
  writeName(bytes, at + HEADER_SIZE, entrySize(name.length) - HEADER_SIZE, name);
}

/** Where each entry of a block starts, used or not, as far as the block makes sense. */
export function entriesIn(bytes: Uint8Array): { starts: number[]; damagedAt?: number } {
  const starts: number[] = [];
  for (let at = 0; at < bytes.length; at += entryLength(bytes, at)) {
    if (!isSoundEntry(bytes, at)) return { starts, damagedAt: at };
    starts.push(at);
  }
  return { starts };
}

/** Whole blocks that hold the entries, close together. */
export function packEntries(entries: readonly Omit<DirectoryEntry, 'length'>[], blockSize: number): Uint8Array {
  let end = 0;
  const starts = entries.map(({ name }) => {
    const size = entrySize(name.length);
    const start = end + size > alignUp(end, blockSize) ? alignUp(end, blockSize) : end;
    end = start + size;
    return start;
  });
  const bytes = new Uint8Array(alignUp(end, blockSize));
  entries.forEach((entry, index) => {
    encodeEntry({ ...entry, length: (starts.at(index + 1) ?? bytes.length) - starts[index] }, bytes, starts[index]);
  });
  return bytes;
}
