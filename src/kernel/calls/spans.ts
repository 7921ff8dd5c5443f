// The part of a process's memory that a read or a write names: one buffer, or a vector of them.
import { LIMITS } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { decodeStruct } from '../../abi/layout';
import { IOVEC } from '../../abi/structs';
import type { Access } from '../../hardware/page-table';
import type { AddressSpace } from '../memory/address-space';
import type { UserMemory } from '../memory/user-memory';
import type { Steps } from '../observe/probe';

export interface Span {
  readonly address: number;
  readonly length: number;
}

/** A vector can name the same memory many times over, so a longer transfer is cut short, as it is on Linux. */
const LONGEST_VECTOR = 0x7fff_f000;
const NEGATIVE_LENGTH = 2 ** 63;

/** Leaves out the spans that are empty. */
export function* readVector(memory: UserMemory, vector: number, count: number): Steps<Span[] | Errno> {
  if (count < 0 || count > LIMITS.IOV_MAX) return E.EINVAL;
  const bytes = yield* memory.copyIn(vector, count * IOVEC.size);
  if (failed(bytes)) return bytes;
  const spans: Span[] = [];
  for (let at = 0, total = 0; at < bytes.length; at += IOVEC.size) {
    const { iov_base: address, iov_len: asked } = decodeStruct(IOVEC, bytes.subarray(at));
    if (asked >= NEGATIVE_LENGTH) return E.EINVAL;
    const length = Math.min(asked, LONGEST_VECTOR - total);
    if (length > 0) spans.push({ address, length });
    total += length;
  }
  return spans;
}

/** How many bytes from the start the process may use in this way. */
export function reachOf(space: AddressSpace, spans: readonly Span[], access: Access): number {
  let total = 0;
  for (const { address, length } of spans) {
    const reached = space.reach(address, length, access);
    total += reached;
    if (reached < length) break;
  }
  return total;
}

/** What is left of some spans after their first `start` bytes, as far as `count` more. */
export function partOf(spans: readonly Span[], start: number, count = Infinity): Span[] {
  let offset = 0;
  return spans.flatMap(({ address, length }) => {
    const [from, to] = [Math.max(0, start - offset), Math.min(length, start + count - offset)];
    offset += length;
    return from < to ? [{ address: address + from, length: to - from }] : [];
  });
}

/** The first `count` bytes of the spans. */
export function gather(memory: UserMemory, spans: readonly Span[], count: number): Steps<Uint8Array | Errno> {
  return count <= spans[0].length ? memory.copyIn(spans[0].address, count) : gatherMany(memory, spans, count);
}

export function scatter(memory: UserMemory, spans: readonly Span[], bytes: Uint8Array): Steps<Errno | undefined> {
  return bytes.length <= spans[0].length ? memory.copyOut(spans[0].address, bytes) : scatterMany(memory, spans, bytes);
}

function* gatherMany(memory: UserMemory, spans: readonly Span[], count: number): Steps<Uint8Array | Errno> {
  const bytes = new Uint8Array(count);
  for (let index = 0, done = 0; done < count; done += spans[index++].length) {
    const part = yield* memory.copyIn(spans[index].address, Math.min(spans[index].length, count - done));
    if (failed(part)) return part;
    bytes.set(part, done);
  }
  return bytes;
}

function* scatterMany(memory: UserMemory, spans: readonly Span[], bytes: Uint8Array): Steps<Errno | undefined> {
  for (let index = 0, done = 0; done < bytes.length; done += spans[index++].length) {
    const error = yield* memory.copyOut(spans[index].address, bytes.subarray(done, done + spans[index].length));
    if (error) return error;
  }
  return undefined;
}
