// Disks outside a running machine, for the front ends: making, reading and checking them.
import type { BlockSource } from '../hardware/storage';
import { isRefusal, openVolume, type Finding } from '../kernel/fs/tools';

export { STAT } from '../abi/constants';
export { printable, toGuestText, toHostText } from '../abi/text';
export { type BlockSource, sourceOf, Storage } from '../hardware/storage';
export * from '../kernel/fs/tools';

/** A few words on what a disk holds, by its own superblock. */
export function describeVolume(source: BlockSource): string {
  const volume = openVolume(source);
  if (isRefusal(volume)) return volume.refused;
  const { type, blockSize, blocks, freeBlocks, inodes, freeInodes } = volume.summary();
  return `${type}, ${freeBlocks} of ${blocks} blocks of ${blockSize} bytes free, ${freeInodes} of ${inodes} inodes free`;
}

/** Findings of one kind that follow each other share their explanation. */
export function explainFindings(findings: readonly Finding[]): string[] {
  return findings.flatMap(({ kind, text, explanation, remedy, dangerous }, index) =>
    findings[index + 1]?.kind === kind
      ? text
      : [text, `    ${dangerous ? 'Dangerous. ' : ''}${explanation}`, `    Repair: ${remedy}`],
  );
}
