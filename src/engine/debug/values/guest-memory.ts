// Reads C objects out of a stopped process.
import { PAGE_SIZE } from '../../../abi/address-space';
import { textOfBytes } from '../../../abi/text';
import type { DebugInfo, Frame as GuestFrame, MemoryReader } from '../../../compiler';
import { wrap } from '../../../compiler/semantics/fold';
import { sizeOf, type BitField, type Type } from '../../../compiler/types/types';
import { programOf } from '../../guest-stack';
import type { Machine } from '../../machine';

/** A process's memory and its program's names, as seen from one of its frames. */
export interface GuestView {
  readonly pid: number;
  readonly debug: DebugInfo;
  readonly read: MemoryReader;
  readonly frame?: GuestFrame;
}

/** It lies at an address, or else is only a value and brings its own bytes. */
export interface GuestObject {
  readonly type: Type;
  readonly at: number | Uint8Array;
  readonly bitField?: BitField;
}

export function guestViewOf(machine: Machine, pid: number, frame?: GuestFrame): GuestView | undefined {
  const process = machine.kernel.processes.get(pid);
  const debug = process?.isLiveGuest ? programOf(machine, process)?.debug : undefined;
  return process && debug && { pid, debug, frame, read: (address, length) => process.space.peek(address, length) };
}

export function partOf({ at }: GuestObject, offset: number, type: Type, bitField?: BitField): GuestObject {
  return { type, bitField, at: typeof at === 'number' ? at + offset : at.subarray(offset) };
}

export function bytesOf({ at }: GuestObject, length: number, read: MemoryReader): Uint8Array | undefined {
  return typeof at === 'number' ? read(at, length) : at.subarray(0, length);
}

/** A bigint for an integer or a pointer, and a number for a floating type. Nothing if it cannot be read. */
export function readScalar(object: GuestObject, read: MemoryReader): bigint | number | undefined {
  const { type, bitField } = object;
  const bytes = bytesOf(object, bitField?.unitSize ?? sizeOf(type), read);
  if (!bytes) return undefined;
  if (type.kind === 'float') {
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    return type.size === 4 ? view.getFloat32(0, true) : view.getFloat64(0, true);
  }
  const bits = bytes.reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  if (!bitField) return wrap(bits, type);
  const field = bits >> BigInt(bitField.shift);
  const isSigned = type.kind === 'integer' && type.signed;
  return isSigned ? BigInt.asIntN(bitField.width, field) : BigInt.asUintN(bitField.width, field);
}

export function objectHolding(value: bigint | number, type: Type): GuestObject {
  const view = new DataView(new ArrayBuffer(8));
  if (typeof value === 'bigint') view.setBigUint64(0, value, true);
  else if (sizeOf(type) === 4) view.setFloat32(0, value, true);
  else view.setFloat64(0, value, true);
  return { type, at: new Uint8Array(view.buffer) };
}

/** Guest text up to its NUL, the limit or the end of the memory. Nothing if not even one byte can be read. */
export function readString(address: number, limit: number, read: MemoryReader): string | undefined {
  let text = '';
  while (text.length < limit) {
    const at = address + text.length;
    const bytes = read(at, Math.min(limit - text.length, PAGE_SIZE - (at % PAGE_SIZE)));
    if (!bytes) return text === '' ? undefined : text;
    const end = bytes.indexOf(0);
    text += textOfBytes(bytes, 0, end < 0 ? bytes.length : end);
    if (end >= 0) break;
  }
  return text;
}
