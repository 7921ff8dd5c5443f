// Making, resizing and removing regions. None of these reads or zeroes a page: faults do that, later.
import { PAGE_SIZE, STACK_TOP } from '../../abi/address-space';
import { MOUNT, STAT } from '../../abi/constants';
import { E, failed, type Errno } from '../../abi/errors';
import { MAP, PROTECTIONS, REMAP } from '../../abi/memory-constants';
import { Access } from '../../hardware/page-table';
import { MEMORY_MAJOR, MEMORY_MINORS } from '../devices/memory';
import { majorOf, minorOf } from '../fs/files/devices';
import type { OpenFile } from '../fs/files/open-file';
import { protectionRefusal } from '../fs/inodes/flags';
import { inodeValue } from '../fs/inodes/inode';
import type { AddressSpace } from '../memory/address-space';
import { growthRefusal, isData } from '../memory/allowance';
import { FilePages } from '../memory/file-pages';
import { SharedMemory } from '../memory/objects';
import { pagesIn, pagesOf, regionOf, type Region } from '../memory/regions';
import { populate } from '../memory/vfault';
import { address } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { rangeOf, wholePages } from './ranges';
import { systemCall, type Arguments } from './system-call';

const ALL_PROTECTIONS = PROTECTIONS.PROT_READ | PROTECTIONS.PROT_WRITE | PROTECTIONS.PROT_EXEC;
/** Nothing is mapped below this, so that a null pointer always faults. */
const LOWEST_MAPPING = 0x10000;
const MAPPING_TYPE = 0xf;

/** The MMU cannot let a page be written or executed, and not read. */
function accessFor(protection: number): number {
  return protection & ALL_PROTECTIONS && (protection & ALL_PROTECTIONS) | Access.Read;
}

export const mmap = systemCall(
  'mmap',
  {
    table: 'regions',
    values: { start: address, inode: inodeValue },
    listing: `
      check that the open file allows the protection
      if the address is fixed
          take it, whatever is mapped there                @fixed
      else
          take it if it is free, or else the highest gap   @place
      if it maps a file
          count a reference to the inode and its pages     @file
      else if it is shared
          make an object for its pages                     @shared-anonymous
      add the region, with no page in it yet               @add
      if it is to be locked or populated
          touch each page (vfault)                         @populate
      return its address
    `,
    situations: {
      fixed: 'MAP_FIXED replaces what was there without a word, even the heap or the stack.',
      file: 'The region refers to the inode, not the descriptor, so the file can be closed and even unlinked.',
      'shared-anonymous':
        'Parent and child will find the same pages through this object, however late they touch them.',
    },
  },
  function* (trace, { pager }, process, args) {
    const { space, descriptors } = process;
    const { flags, offset } = args;
    if (offset % PAGE_SIZE !== 0) return E.EINVAL;
    const opened = flags & MAP.MAP_ANONYMOUS ? undefined : (descriptors.get(args.fd) ?? E.EBADF);
    if (failed(opened)) return opened;
    if (args.length === 0) return E.EINVAL;
    if (trace?.at(flags & (MAP.MAP_FIXED | MAP.MAP_FIXED_NOREPLACE) ? 'fixed' : 'place')) yield;
    const planned = planRegion(process, args, opened);
    if (failed(planned)) return planned;

    const file = opened && !isZeroDevice(opened) ? opened : undefined;
    const needsRoom = !(flags & MAP.MAP_NORESERVE) && (isData(planned) || (planned.shared && !file));
    if (needsRoom && pagesOf(planned) > pager.room) return E.ENOMEM;
    if (file && trace?.at('file', { inode: file.inode })) yield;
    if (!file && planned.shared && trace?.at('shared-anonymous')) yield;
    const { start, end, shared } = planned;
    const object = file ? FilePages.of(pager, file.inode) : shared ? new SharedMemory(pager, end - start) : undefined;
    if (file && !object) return E.ENODEV;
    file?.inode.markAccessed();

    if (trace?.at('add', { start })) yield;
    yield* space.map({ ...planned, object, offset: file ? offset : 0 });
    if (object) yield* object.release();
    if (planned.locked || flags & MAP.MAP_POPULATE) {
      if (trace?.at('populate')) yield;
      yield* populate(space, planned);
    }
    return start;
  },
);

/** All of the region but its object. */
function planRegion(process: Process, args: Arguments<'mmap'>, file: OpenFile | undefined): Region | Errno {
  const { space } = process;
  const { flags, offset, protection } = args;
  const length = wholePages(args.length);
  const start = placeFor(space, args.address, length, flags);
  if (failed(start)) return start;
  if (file && (offset < 0 || offset + length > Number.MAX_SAFE_INTEGER)) return E.EOVERFLOW;
  const type = flags & MAPPING_TYPE;
  if (type !== MAP.MAP_SHARED && type !== MAP.MAP_PRIVATE) return E.EINVAL;

  const shared = type === MAP.MAP_SHARED;
  const access = accessFor(protection);
  const mayWrite = !file || !shared || file.writable;
  if (file && (!file.readable || (access & Access.Write && !mayWrite))) return E.EACCES;
  if (file && shared && file.writable && protectionRefusal(file.inode)) return E.EACCES;
  if (file && access & Access.Execute && file.inode.fs.mountFlags & MOUNT.MS_NOEXEC) return E.EPERM;
  const locked = space.locksFuture || (flags & MAP.MAP_LOCKED) !== 0;
  const region = regionOf({ kind: 'mapping', start, end: start + length, access, shared, mayWrite, locked });
  return growthRefusal(process, region) ?? region;
}

function placeFor(space: AddressSpace, wanted: number, length: number, flags: number): number | Errno {
  if (!(flags & (MAP.MAP_FIXED | MAP.MAP_FIXED_NOREPLACE))) {
    const hint = wanted - (wanted % PAGE_SIZE);
    return hint >= LOWEST_MAPPING && space.isFree(hint, hint + length) ? hint : (space.findRoom(length) ?? E.ENOMEM);
  }
  const range = rangeOf({ address: wanted, length });
  if (failed(range)) return range;
  if (wanted < LOWEST_MAPPING) return E.EPERM;
  return flags & MAP.MAP_FIXED_NOREPLACE && space.regionsIn(range).length > 0 ? E.EEXIST : wanted;
}

function isZeroDevice({ inode: { type, rdev } }: OpenFile): boolean {
  return type === STAT.S_IFCHR && majorOf(rdev) === MEMORY_MAJOR && minorOf(rdev) === MEMORY_MINORS.zero;
}

export const munmap = systemCall(
  'munmap',
  {
    table: 'regions',
    listing: `
      free the frames and the swap slots of the range      @unmap
      cut the range out of the regions
      for each file that nobody maps any longer
          write its dirty pages, and release it (pageout, iput)
    `,
  },
  function* (trace, _kernel, { space }, args) {
    const range = rangeOf(args);
    if (failed(range) || args.length === 0) return E.EINVAL;
    if (trace?.at('unmap')) yield;
    yield* space.unmap(range.start, range.end);
    return 0;
  },
);

export const mremap = systemCall(
  'mremap',
  {
    table: 'regions',
    values: { start: address },
    listing: `
      find the region that the range lies in
      if it is to be no longer, and may stay
          unmap its end                                    @shrink
      else if the addresses after it are free
          extend it                                        @extend
      else if it may move
          find a place, and move its page table entries    @move
      return its address
    `,
    situations: {
      shrink: 'The pages that are cut off are given up, as munmap would.',
      extend: 'There is room where it stands, so every pointer into it stays good.',
      move: 'No byte is copied: the same frames appear at other addresses.',
    },
  },
  function* (trace, _kernel, process, { address: from, flags, target, ...args }) {
    const { space } = process;
    const [length, newLength] = [wholePages(args.length), wholePages(args.newLength)];
    const isFixed = flags === (REMAP.MREMAP_FIXED | REMAP.MREMAP_MAYMOVE);
    if (!(isFixed || flags === REMAP.MREMAP_MAYMOVE || flags === 0)) return E.EINVAL;
    if (from % PAGE_SIZE !== 0 || newLength === 0) return E.EINVAL;
    if (isFixed && target < from + length && from < target + newLength) return E.EINVAL;
    if (!space.regionAt(from)) return E.EFAULT;
    if (newLength <= length && !isFixed) {
      if (from + length > STACK_TOP) return E.EINVAL;
      if (trace?.at('shrink')) yield;
      yield* space.unmap(from + newLength, from + length);
      return from;
    }

    const [region] = space.regionsIn({ start: from, end: from + Math.max(PAGE_SIZE, Math.min(length, newLength)) });
    if (region.end < from + Math.min(length, newLength)) return E.EFAULT;
    // With no length, it makes a second mapping of the same pages.
    if (length === 0 && !region.shared) return E.EINVAL;
    const stays = !isFixed && space.isFree(from + length, from + newLength);
    const start = stays
      ? from
      : flags === 0
        ? E.ENOMEM
        : placeFor(space, isFixed ? target : 0, newLength, fixing(isFixed));
    if (failed(start)) return isFixed ? E.EINVAL : start;
    const resized = { ...region, start, end: start + newLength };
    const added = {
      ...resized,
      start: start + Math.min(length, newLength),
      offset: region.object ? region.offset + length : 0,
    };
    const refusal = isData(added) && pagesOf(added) > space.pager.room ? E.ENOMEM : growthRefusal(process, added);
    if (refusal) return refusal;

    if (trace?.at(stays ? 'extend' : 'move', { start })) yield;
    if (stays) space.add(added);
    else yield* moveRegion(space, from, length, resized);
    if (region.locked) yield* populate(space, added);
    return start;
  },
);

const fixing = (isFixed: boolean): number => (isFixed ? MAP.MAP_FIXED : 0);

function* moveRegion(space: AddressSpace, from: number, length: number, moved: Region): Steps {
  yield* space.unmap(moved.start, moved.end);
  space.add(moved);
  space.movePages({ start: from, end: from + Math.min(length, moved.end - moved.start) }, moved.start);
  yield* space.unmap(from, Math.min(from + length, STACK_TOP));
}

export const mprotect = systemCall(
  'mprotect',
  {
    table: 'regions',
    listing: `
      check that all of the range is mapped, and may be so
      split the regions at its ends                        @change
      set their protection, and that of their pages
    `,
  },
  function* (trace, _kernel, { space }, args) {
    const range = args.protection & ~ALL_PROTECTIONS ? E.EINVAL : rangeOf(args);
    if (failed(range)) return range;
    if (!space.isMapped(range)) return E.ENOMEM;
    const access = accessFor(args.protection);
    const forbids = ({ mayWrite, object }: Region): boolean =>
      Boolean(access & Access.Write && !mayWrite) ||
      Boolean(access & Access.Execute && object instanceof FilePages && object.fs.mountFlags & MOUNT.MS_NOEXEC);
    if (space.regionsIn(range).some(forbids)) return E.EACCES;
    if (trace?.at('change')) yield;
    space.protect(range, access);
    return 0;
  },
);

export const brk = systemCall(
  'brk',
  {
    table: 'regions',
    listing: `
      check that memory, swap and the limits allow the new heap
      move its end; pages come when they are touched       @move
    `,
  },
  function* (trace, _kernel, process, args) {
    const { space } = process;
    const { heap } = space;
    const end = wholePages(args.end);
    if (args.end < heap.start) return E.ENOMEM;
    const added = regionOf({ kind: 'heap', start: heap.end, end, locked: space.locksFuture });
    if (end > heap.end && (!canBack(space, end) || growthRefusal(process, added))) return E.ENOMEM;
    if (trace?.at('move')) yield;
    space.heap = { start: heap.start, end };
    if (end <= heap.end) yield* space.unmap(end, heap.end);
    else space.add(added);
    if (end > heap.end && added.locked) yield* populate(space, added);
    return 0;
  },
);

/** The heap grows only as far as all of it could be touched, so that malloc fails rather than the process be killed. */
function canBack(space: AddressSpace, end: number): boolean {
  const { heap, pager, pageTable, swapped } = space;
  if (!space.isFree(heap.end, end + PAGE_SIZE)) return false;
  const lacking = pagesOf({ start: heap.start, end }) - pager.room;
  return lacking <= 0 || lacking <= pagesIn(pageTable.entries, heap).length + pagesIn(swapped, heap).length;
}
