// Little-endian integers and names in a block of a disk.
import { textOfBytes } from '../../abi/text';

/** Why a disk or a request cannot be used, in words for the user. */
export interface Refusal {
  readonly refused: string;
}

export function isRefusal(result: unknown): result is Refusal {
  return typeof result === 'object' && result !== null && 'refused' in result;
}

export function readUint16(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8);
}

export function readUint24(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
}

export function readInt32(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

export function readUint32(bytes: Uint8Array, at: number): number {
  return readInt32(bytes, at) >>> 0;
}

export function writeUint16(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value;
  bytes[at + 1] = value >>> 8;
}

export function writeUint24(bytes: Uint8Array, at: number, value: number): void {
  writeUint16(bytes, at, value);
  bytes[at + 2] = value >>> 16;
}

export function writeUint32(bytes: Uint8Array, at: number, value: number): void {
  writeUint24(bytes, at, value);
  bytes[at + 3] = value >>> 24;
}

/** Guest text that ends at a NUL, or fills its field. */
export function readName(bytes: Uint8Array, at: number, fieldSize: number): string {
  let end = at;
  while (end < at + fieldSize && bytes[end] !== 0) end++;
  return textOfBytes(bytes, at, end);
}

/** Pads the field with NULs. */
export function writeName(bytes: Uint8Array, at: number, fieldSize: number, name: string): void {
  for (let index = 0; index < fieldSize; index++) bytes[at + index] = index < name.length ? name.charCodeAt(index) : 0;
}
