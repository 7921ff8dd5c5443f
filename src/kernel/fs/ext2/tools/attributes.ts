// Blocks of extended attributes. We never look inside one, but files share them, so each keeps a count.
import { readUint32, writeUint32 } from '../../bytes';
import type { Census } from '../../tools/census';
import { plural, type Report } from '../../tools/check/findings';
import { ATTRIBUTE_COUNT_AT, ATTRIBUTE_MAGIC, COMPATIBLE, type DiskInode } from '../format';
import type { Ext2Volume } from './volume';

export function checkAttributeBlocks(volume: Ext2Volume, census: Census<DiskInode>, report: Report): void {
  const users = new Map<number, number>();
  const holdsAttributes = (block: number): boolean =>
    (volume.superblock.compatible & COMPATIBLE.attributes) !== 0 &&
    census.isFree(block) &&
    readUint32(volume.readBlock(block), 0) === ATTRIBUTE_MAGIC;

  for (const [ino, inode] of census.inodes) {
    const block = inode.attributeBlock;
    if (block === 0) continue;
    if (users.has(block) || holdsAttributes(block)) {
      if (!users.has(block)) census.claim(block, ino);
      users.set(block, (users.get(block) ?? 0) + 1);
    } else {
      report.addForInode('bad-attribute-block', ino, `has its attributes in block ${block}, which holds none`);
      inode.attributeBlock = 0;
      volume.writeInode(ino, inode);
    }
  }
  for (const [block, count] of users) {
    const bytes = volume.readBlock(block);
    const recorded = readUint32(bytes, ATTRIBUTE_COUNT_AT);
    if (recorded === count) continue;
    report.add(
      'wrong-attribute-count',
      `Attribute block ${block} counts ${plural(recorded, 'user')}, and has ${count}.`,
    );
    writeUint32(bytes, ATTRIBUTE_COUNT_AT, count);
    volume.writeBlock(block, bytes);
  }
}

export function releaseAttributeBlock(census: Census, block: number): void {
  const bytes = census.volume.readBlock(block);
  const count = readUint32(bytes, ATTRIBUTE_COUNT_AT) - 1;
  writeUint32(bytes, ATTRIBUTE_COUNT_AT, count);
  census.volume.writeBlock(block, bytes);
  if (count === 0) census.release(block);
}
