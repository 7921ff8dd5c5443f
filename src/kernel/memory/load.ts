// Lays a program out in a new address space: to be paged in from its file, or whole, for the one that is launched.
import { PAGE_SHIFT, PAGE_SIZE, STACK_TOP } from '../../abi/address-space';
import { E, type Errno } from '../../abi/errors';
import { decodeExecutable, type Executable, type Segment } from '../../abi/executable';
import { alignUp, encodeScalars } from '../../abi/layout';
import { bytesOfText } from '../../abi/text';
import { Context } from '../../hardware/cpu';
import { Access } from '../../hardware/page-table';
import { AddressSpace } from './address-space';
import type { FilePages } from './file-pages';
import type { Pager } from './pager';
import { regionOf, type Region } from './regions';

export interface Image {
  readonly programId: string;
  readonly space: AddressSpace;
  readonly context: Context;
}

/** The top of a new stack, and where its strings start. */
export interface InitialStack {
  readonly bytes: Uint8Array;
  readonly strings: AddressSpace['strings'];
}

/** Arguments and environment together, pointers included, as Linux allows with a stack of 8 MiB. */
export const ARG_MAX = 2 * 1024 * 1024;

/** Zeroed data and stack that the launched program has from the start, so that a small one has no page fault. */
const READY_PAGES = 4;
const POINTER_SIZE = 8;
const STACK_ALIGNMENT = 16;

/** It has no pages yet. The caller copies the initial stack in, at the stack pointer. */
export function mapProgram(pager: Pager, executable: Executable, stack: InitialStack, file?: FilePages): Image {
  const space = new AddressSpace(pager);
  const stackSize = stack.bytes.length;
  space.strings = stack.strings;
  for (const segment of executable.segments) {
    const region = regionOfSegment(segment);
    const zerosStart = region.start + (file ? alignUp(segment.fileSize, PAGE_SIZE) : 0);
    if (zerosStart > region.start) space.add({ ...region, end: zerosStart, object: file, offset: segment.fileOffset });
    if (zerosStart < region.end) space.add({ ...region, start: zerosStart });
    space.heap = { start: region.end, end: region.end };
  }
  const start = STACK_TOP - alignUp(stackSize, PAGE_SIZE) - READY_PAGES * PAGE_SIZE;
  space.add(regionOf({ kind: 'stack', start, end: STACK_TOP }));
  return { programId: executable.id, space, context: Context.start(executable.entry, STACK_TOP - stackSize) };
}

/** For boot. Its pages are all its own, and so it never needs a buffer to run. */
export function loadProgram(
  pager: Pager,
  file: Uint8Array,
  args: readonly string[],
  environment: readonly string[],
): Image | Errno {
  const executable = decodeExecutable(file);
  if (!executable) return E.ENOEXEC;
  const initial = initialStack(args, environment);
  const stack = initial.bytes;
  if (stack.length > ARG_MAX) return E.E2BIG;

  const image = mapProgram(pager, executable, initial);
  const stackPages = new Uint8Array(alignUp(stack.length, PAGE_SIZE) + READY_PAGES * PAGE_SIZE);
  stackPages.set(stack, stackPages.length - stack.length);
  let error = preload(image.space, STACK_TOP - stackPages.length, stackPages.length, stackPages);
  for (const { address, size, fileOffset, fileSize } of executable.segments) {
    const length = Math.min(size, alignUp(fileSize, PAGE_SIZE) + READY_PAGES * PAGE_SIZE);
    error ??= preload(image.space, address, length, file.subarray(fileOffset, fileOffset + fileSize));
  }
  return error ?? image;
}

/** The top of the stack: argc, argv[], NULL, envp[], NULL, and above those the strings. */
export function initialStack(args: readonly string[], environment: readonly string[]): InitialStack {
  const strings = bytesOfText([...args, ...environment, ''].join('\0'));
  let next = STACK_TOP - strings.length;
  const place = (text: string): number => (next += text.length + 1) - text.length - 1;
  const words = [args.length, ...args.map(place), 0, ...environment.map(place), 0];
  const stack = new Uint8Array(alignUp(words.length * POINTER_SIZE + strings.length, STACK_ALIGNMENT));
  words.forEach((word, index) => stack.set(encodeScalars('void *', word), index * POINTER_SIZE));
  stack.set(strings, stack.length - strings.length);
  return { bytes: stack, strings: { args: startOf([...args, ...environment]), environment: startOf(environment) } };
}

function startOf(topmost: readonly string[]): number {
  return topmost.reduce((address, text) => address - text.length - 1, STACK_TOP);
}

function regionOfSegment({ address, size, writable, executable }: Segment): Region {
  const access = Access.Read | (writable ? Access.Write : 0) | (executable ? Access.Execute : 0);
  return regionOf({ kind: executable ? 'text' : 'data', start: address, end: address + size, access });
}

/** What memory has no room for begins on the swap device. */
function preload(space: AddressSpace, address: number, length: number, bytes: Uint8Array): Errno | undefined {
  const { frames, swap, highWater } = space.pager;
  for (let at = 0; at < length; at += PAGE_SIZE) {
    const page = (address + at) >> PAGE_SHIFT;
    const contents = bytes.subarray(at, at + PAGE_SIZE);
    if (frames.available > (swap.available > 0 ? highWater : 0)) {
      const frame = frames.allocate();
      frames.fill(frame, contents);
      space.pageTable.map(page, frame, space.regionAt(address + at)?.access ?? 0);
    } else if (swap.available > 0) {
      const slot = swap.allocate();
      swap.disk.storage.write(slot * PAGE_SIZE, contents);
      space.swapped.set(page, slot);
    } else {
      return E.ENOMEM;
    }
  }
  return undefined;
}
