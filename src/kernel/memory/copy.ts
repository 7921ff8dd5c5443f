// Moves bytes between a process and kernel memory, a page at a time, faulting pages in as the process would.
//
// A call that is on its way back into the sleep that a snapshot found it in has made its copies once already. It must
// not fault or sleep, so it only peeks, and stores nothing.
import { PAGE_SHIFT, PAGE_SIZE } from '../../abi/address-space';
import { E, type Errno } from '../../abi/errors';
import { textOfBytes } from '../../abi/text';
import { Access } from '../../hardware/page-table';
import type { Steps } from '../observe/probe';
import type { AddressSpace } from './address-space';
import { indexIn } from './regions';
import { vfault } from './vfault';

export function* copyIn(space: AddressSpace, address: number, length: number): Steps<Uint8Array | Errno> {
  if (space.probe.muted) return peek(space, address, length) ?? E.EFAULT;
  if (space.reach(address, length, Access.Read) < length) return E.EFAULT;
  const { slab, memory } = space.pager.frames;
  const bytes = slab.take(length);
  for (let done = 0, part; done < length; done += part) {
    part = lengthInPage(address + done, length - done);
    let at;
    while ((at = physical(space, address + done, Access.Read)) < 0) {
      if (yield* vfault(space, address + done, Access.Read)) return E.EFAULT;
    }
    bytes.set(memory.bytes.subarray(at, at + part), done);
  }
  return bytes;
}

export function* copyOut(space: AddressSpace, address: number, bytes: Uint8Array): Steps<Errno | undefined> {
  if (space.reach(address, bytes.length, Access.Write) < bytes.length) return E.EFAULT;
  if (space.probe.muted) return undefined;
  const { memory } = space.pager.frames;
  for (let done = 0, part; done < bytes.length; done += part) {
    part = lengthInPage(address + done, bytes.length - done);
    let at;
    while ((at = physical(space, address + done, Access.Write)) < 0) {
      if (yield* vfault(space, address + done, Access.Write)) return E.EFAULT;
    }
    memory.writable(at >> PAGE_SHIFT).set(part === bytes.length ? bytes : bytes.subarray(done, done + part), at);
  }
  return undefined;
}

export function* copyString(space: AddressSpace, address: number, limit: number): Steps<string | Errno> {
  let text = '';
  while (text.length < limit) {
    const next = address + text.length;
    const length = lengthInPage(next, limit - text.length);
    if (space.reach(next, 1, Access.Read) < 1) return E.EFAULT;
    const peeked = space.probe.muted ? peek(space, next, length) : undefined;
    let start = 0;
    while (!peeked && (start = physical(space, next, Access.Read)) < 0) {
      if (yield* vfault(space, next, Access.Read)) return E.EFAULT;
    }
    const bytes = peeked ?? space.pager.frames.memory.bytes;
    let end = start;
    while (end < start + length && bytes[end] !== 0) end++;
    text += textOfBytes(bytes, start, end);
    if (end < start + length) return text;
  }
  return E.ENAMETOOLONG;
}

export function peek(space: AddressSpace, address: number, length: number): Uint8Array | undefined {
  if (space.reach(address, length, Access.Read) < length) return undefined;
  const bytes = new Uint8Array(length);
  for (let done = 0, part; done < length; done += part) {
    part = lengthInPage(address + done, length - done);
    const within = (address + done) % PAGE_SIZE;
    const page = peekPage(space, (address + done) >> PAGE_SHIFT);
    if (page) bytes.set(page.subarray(within, within + part), done);
  }
  return bytes;
}

/** Wherever it is now; nothing if it is all zeros. */
function peekPage(space: AddressSpace, page: number): Uint8Array | undefined {
  const { frames, swap } = space.pager;
  const frame = space.pageTable.frameAt(page);
  if (frame !== undefined) return frames.contents(frame);
  const slot = space.swapped.get(page);
  if (slot !== undefined) return swap.peek(slot);
  const region = space.regionAt(page * PAGE_SIZE);
  return region?.object?.peek(indexIn(region, page));
}

/** -1 if it would fault. The address must lie in a region. */
function physical({ pageTable }: AddressSpace, address: number, access: Access): number {
  const frame = pageTable.translate(address >> PAGE_SHIFT, access);
  return frame < 0 ? -1 : (frame << PAGE_SHIFT) | (address & (PAGE_SIZE - 1));
}

function lengthInPage(address: number, length: number): number {
  return Math.min(length, PAGE_SIZE - (address % PAGE_SIZE));
}
