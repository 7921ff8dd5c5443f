// Lays a program out in a new address space.
import { PAGE_SIZE, STACK_TOP } from '../../abi/address-space';
import { E, type Errno } from '../../abi/errors';
import { decodeExecutable, type Segment } from '../../abi/executable';
import { alignUp, encodeScalars } from '../../abi/layout';
import { bytesOfText } from '../../abi/text';
import { Context } from '../../hardware/cpu';
import { Access } from '../../hardware/page-table';
import { AddressSpace, type Region } from './address-space';
import type { Frames } from './frames';

export interface Image {
  readonly programId: string;
  readonly space: AddressSpace;
  readonly context: Context;
}

/** Arguments and environment together, pointers included, as Linux allows with a stack of 8 MiB. */
export const ARG_MAX = 2 * 1024 * 1024;

/** Zeroed data and stack that are present from the start, so that a small program begins with no page fault. */
const READY_PAGES = 4;
const POINTER_SIZE = 8;
const STACK_ALIGNMENT = 16;

export function loadProgram(
  frames: Frames,
  file: Uint8Array,
  args: readonly string[],
  environment: readonly string[],
): Image | Errno {
  const executable = decodeExecutable(file);
  if (!executable) return E.ENOEXEC;
  const stack = initialStack(args, environment);
  if (stack.length > ARG_MAX) return E.E2BIG;

  const space = new AddressSpace(frames, executable.segments.map(regionOf));
  space.strings = { args: startOf([...args, ...environment]), environment: startOf(environment) };
  let error: Errno | undefined;
  for (const { address, size, fileOffset, fileSize } of executable.segments) {
    const length = Math.min(size, alignUp(fileSize, PAGE_SIZE) + READY_PAGES * PAGE_SIZE);
    error ??= populate(space, address, length, file.subarray(fileOffset, fileOffset + fileSize));
  }
  const stackPages = new Uint8Array(alignUp(stack.length, PAGE_SIZE) + READY_PAGES * PAGE_SIZE);
  stackPages.set(stack, stackPages.length - stack.length);
  error ??= populate(space, STACK_TOP - stackPages.length, stackPages.length, stackPages);
  if (error) space.release();
  return (
    error ?? { programId: executable.id, space, context: Context.start(executable.entry, STACK_TOP - stack.length) }
  );
}

function regionOf({ address, size, writable, executable }: Segment): Region {
  const access = Access.Read | (writable ? Access.Write : 0) | (executable ? Access.Execute : 0);
  return { kind: executable ? 'text' : 'data', start: address, end: address + size, access };
}

function populate(space: AddressSpace, address: number, length: number, bytes: Uint8Array): Errno | undefined {
  for (let at = 0; at < length; at += PAGE_SIZE) {
    const error = space.populate(address + at, bytes.subarray(at, at + PAGE_SIZE));
    if (error) return error;
  }
  return undefined;
}

function startOf(topmost: readonly string[]): number {
  return topmost.reduce((address, text) => address - text.length - 1, STACK_TOP);
}

/** The top of the stack: argc, argv[], NULL, envp[], NULL, and above those the strings. */
function initialStack(args: readonly string[], environment: readonly string[]): Uint8Array {
  const strings = bytesOfText([...args, ...environment, ''].join('\0'));
  let next = STACK_TOP - strings.length;
  const place = (text: string): number => (next += text.length + 1) - text.length - 1;
  const words = [args.length, ...args.map(place), 0, ...environment.map(place), 0];
  const stack = new Uint8Array(alignUp(words.length * POINTER_SIZE + strings.length, STACK_ALIGNMENT));
  words.forEach((word, index) => stack.set(encodeScalars('void *', word), index * POINTER_SIZE));
  stack.set(strings, stack.length - strings.length);
  return stack;
}
