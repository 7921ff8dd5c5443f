import { algorithm } from '../observe/algorithm';
import { integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import { agePages, type Resident } from './ageing';
import type { AddressSpace } from './address-space';
import { FilePages } from './file-pages';
import type { Pager } from './pager';
import type { SwapTransfer } from './swap';

/** Says whether it found anything to steal. It does not sleep while it chooses its pages. */
export const vhand = algorithm(
  {
    name: 'vhand',
    summary: 'One pass of the page stealer, which frees the frames of the pages that have gone unused the longest.',
    table: 'memory',
    values: { free: integer, frame: integer, age: integer, slot: integer },
    listing: `
      algorithm vhand()
          if the buffer cache has borrowed frames
              take back its oldest clean buffers             @shrink-cache
          age each page that was not used since last time    @age
          for each page, oldest first, until enough are free
              if it is locked, pass over it
              if it is a page of a file
                  if it is clean, drop it                    @discard
                  else keep it to be written                 @write-back
              else if the swap device has a copy of it
                  just note where                            @has-copy
              else if the swap device is full
                  pass over it                               @swap-full
              else
                  take a slot, and start writing it there    @swap-out
              take it out of every page table
          wait for each write (pageout), and free its frame  @wait
          wake the processes that wait for frames (wakeup)
    `,
    situations: {
      'shrink-cache': 'With buffers=auto the cache only borrows memory, so it gives way before any page is stolen.',
      discard: 'Text and other clean pages of files need no swap: they can be read from the file again.',
      'write-back': 'A page of a shared mapping goes back to its own file, never to the swap device.',
      'has-copy': 'The page came from swap and has not been written to since, so its frame is free at once.',
      'swap-full': 'This page has nowhere to go. Only pages of files can still be stolen.',
      'swap-out': 'Data, heap and stack belong to no file, so the swap device has to keep them.',
    },
  },
  function* (trace, pager: Pager, favoured: AddressSpace | undefined) {
    const { frames, swap } = pager;
    if (trace?.enter({ free: frames.available })) yield;
    let stolen = 0;
    if (pager.lent?.frames.length) {
      if (trace?.at('shrink-cache')) yield;
      stolen = yield* pager.lent.takeBack(pager.highWater - frames.available);
    }
    if (trace?.at('age')) yield;
    const wanted = stolen + pager.highWater - frames.available;
    const transfers: SwapTransfer[] = [];
    const dirty: [FilePages, index: number][] = [];
    for (const resident of agePages(pager, favoured)) {
      if (stolen >= wanted) break;
      const { frame, owner } = resident;
      const file = owner?.object;
      const slot = swap.slotOfFrame.get(frame);
      const page = trace && { frame, age: frames.ages[frame] };
      if (owner && file instanceof FilePages) {
        const isDirty = file.dirty.has(owner.index);
        if (trace?.at(isDirty ? 'write-back' : 'discard', page)) yield;
        for (const { space, page } of resident.users) space.dropPage(page);
        if (isDirty) dirty.push([file.hold(), owner.index]);
        else file.drop(owner.index);
      } else if (slot !== undefined) {
        if (trace?.at('has-copy', { ...page, slot })) yield;
        moveToSwap(pager, resident, slot);
      } else if (swap.available === 0) {
        if (trace?.at('swap-full', page)) yield;
        continue;
      } else {
        if (trace?.at('swap-out', page)) yield;
        const transfer = swap.start('writing', swap.allocate(), frames.share(frame));
        swap.pair(frame, transfer.slot);
        moveToSwap(pager, resident, transfer.slot);
        transfers.push(transfer);
      }
      stolen++;
    }

    if (frames.available > 0) yield* pager.relieve();
    if (transfers.length + dirty.length > 0 && trace?.at('wait')) yield;
    for (const transfer of transfers) yield* finishSwapping(pager, transfer);
    for (const [file, index] of dirty) yield* writeAndDrop(file, index);
    if (stolen > 0) yield* pager.relieve();
    return stolen > 0;
  },
);

function moveToSwap({ swap }: Pager, { users, owner }: Resident, slot: number): void {
  owner?.object.swapped.set(owner.index, swap.share(slot));
  for (const { space, page } of users) {
    // Before the frame goes, which may have the slot's only reference.
    if (!owner) swap.share(slot);
    space.dropPage(page);
    if (!owner) space.swapped.set(page, slot);
  }
  owner?.object.drop(owner.index);
}

function* finishSwapping(pager: Pager, transfer: SwapTransfer): Steps {
  yield* pager.swap.await(transfer);
  pager.release(transfer.frame);
  pager.swap.release(transfer.slot);
  yield* pager.relieve();
}

/** The page stays if a process has come back for it meanwhile. */
function* writeAndDrop(file: FilePages, index: number): Steps {
  yield* file.inode.lock.during(() => file.writeBack(index, index + 1));
  const frame = file.frames.get(index);
  if (frame !== undefined && file.pager.frames.references[frame] === 1) file.drop(index);
  yield* file.release();
}
