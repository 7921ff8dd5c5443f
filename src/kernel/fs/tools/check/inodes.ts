// Checks each inode by itself: its type, and its size against its blocks.
import { STAT } from '../../../../abi/constants';
import { hasKnownType, type InodeRecord, isDirectory, typeOf } from '../../inode-record';
import type { Census } from '../census';
import { blocksOf, readContent, walkBlocks } from '../content';
import { type RawVolume, ROOT_INO } from '../raw-volume';
import type { FindingKind, Report } from './findings';

/** Enters the sound inodes in the census, and frees the others. */
export function gatherInodes(census: Census, report: Report): void {
  const { volume } = census;
  for (const [ino, inode] of volume.inodesInUse()) {
    const fault = volume.isOrdinary(ino) ? faultOf(volume, ino, inode) : undefined;
    if (fault) {
      report.addForInode(fault[0], ino, fault[1]);
      census.removeInode(ino);
    } else {
      census.inodes.set(ino, inode);
    }
  }
}

function faultOf(volume: RawVolume, ino: number, inode: InodeRecord): [FindingKind, string] | undefined {
  const mode = `has mode 0${inode.mode.toString(8)}`;
  if (!hasKnownType(inode)) return ['bad-inode', `${mode}, which names no kind of file`];
  if (ino === ROOT_INO && !isDirectory(inode)) return ['bad-inode', `${mode}, and should be a directory`];
  if (typeOf(inode) === STAT.S_IFLNK && (inode.size === 0 || inode.size > volume.shape.maxTarget)) {
    return ['bad-symlink', `is a symbolic link of ${inode.size} bytes`];
  }
  return undefined;
}

/** Frees an inode with all that it holds. Its block map must be sound. */
export function discardInode(census: Census, ino: number, inode: InodeRecord): void {
  for (const block of blocksOf(census.volume, ino, inode)) census.release(block);
  census.volume.releaseExtraBlocks?.(census, inode);
  census.removeInode(ino);
}

/** The block maps must be sound by now. */
export function checkTargets(census: Census, report: Report): void {
  const { volume } = census;
  for (const [ino, inode] of census.inodes) {
    if (typeOf(inode) !== STAT.S_IFLNK || !volume.isOrdinary(ino)) continue;
    if (!readContent(volume, inode, 0, inode.size).includes(0)) continue;
    report.addForInode('bad-symlink', ino, `is a symbolic link whose target is shorter than its size of ${inode.size}`);
    discardInode(census, ino, inode);
  }
}

/** The block maps must be sound by now. A directory's size is checked when it is read. */
export function checkSizes(census: Census, report: Report): void {
  const { volume } = census;
  const { blockSize, maxFileSize } = volume.shape;
  for (const [ino, inode] of census.inodes) {
    if (!volume.isOrdinary(ino)) continue;
    const { blocks, lastLogical } = measure(volume, ino, inode);
    volume.checkBlockCount?.(ino, inode, blocks, report);
    // A write that fails may leave one empty block just past the end, and e2fsck allows that too.
    const fits = inode.size >= lastLogical * blockSize && inode.size <= maxFileSize;
    if (fits || typeOf(inode) !== STAT.S_IFREG) continue;
    const end = (lastLogical + 1) * blockSize;
    report.addForInode('wrong-size', ino, `has size ${inode.size}, and its blocks end at byte ${end}`);
    inode.size = Math.min(end, maxFileSize);
    volume.writeInode(ino, inode);
  }
}

function measure(volume: RawVolume, ino: number, inode: InodeRecord): { blocks: number; lastLogical: number } {
  const measured = { blocks: 0, lastLogical: -1 };
  if (!volume.hasBlockMap(ino, inode)) return measured;
  walkBlocks(volume, inode, (_block, level, logical) => {
    measured.blocks++;
    if (level === 0) measured.lastLogical = logical;
    return true;
  });
  return measured;
}
