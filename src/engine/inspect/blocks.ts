// A volume's blocks as a document: each decoded as what the disk map says that it is, and then in hexadecimal.
import { printable } from '../../abi/text';
import { pointersIn } from '../../kernel/fs/blocks/geometry';
import { mapDisk, type BlockRun } from '../../kernel/fs/tools/disk-map';
import type { RawVolume } from '../../kernel/fs/tools/raw-volume';
import { counted, modeLetters } from '../../kernel/observe/formats';
import { hexDump } from './text';

const MAX_BLOCKS = 16;

export function describeBlocks(volume: RawVolume, first: number, count: number): string {
  const { blocks } = volume.shape;
  if (!Number.isInteger(first) || first < 0 || first >= blocks) return `The blocks are numbered 0 to ${blocks - 1}.\n`;
  const runs = mapDisk(volume);
  const shown = Math.max(1, Math.min(count, MAX_BLOCKS, blocks - first));
  const parts = Array.from({ length: shown }, (_, index) => {
    const block = first + index;
    const run = runs.findLast(({ start }) => start <= block) ?? { start: block, count: 1, use: 'free' };
    const heading = `Block ${block}: ${run.use}${run.ino === undefined ? '' : ` of inode ${run.ino}`}`;
    const bytes = volume.readBlock(block);
    const sections = [[heading], decode(volume, runs, run, block, bytes), hexDump(bytes)];
    return sections.filter(({ length }) => length > 0).map((lines) => lines.join('\n'));
  });
  const rest = count > shown ? [`[the first ${shown} of ${count} blocks]`] : [];
  return `${[...parts.flat(), ...rest].join('\n\n')}\n`;
}

function decode(
  volume: RawVolume,
  runs: readonly BlockRun[],
  run: BlockRun,
  block: number,
  bytes: Uint8Array,
): string[] {
  switch (run.use) {
    case 'superblock': {
      const { type, blockSize, blocks, inodes } = volume.shape;
      return Object.entries({ type, blockSize, blocks, inodes, ...volume.state() }).map(
        ([name, value]) => `${name}: ${value}`,
      );
    }
    case 'directory':
      return volume.decodeDirectoryBlock(bytes).entries.map(({ ino, name }) => `inode ${ino}\t${printable(name)}`);
    case 'indirect':
      return pointersIn(bytes).flatMap((target, entry) => (target === 0 ? [] : `entry ${entry}\tblock ${target}`));
    case 'inodes':
      return inodesIn(volume, runs, block).map((ino) => describeInode(volume, ino));
    case 'block-bitmap':
    case 'inode-bitmap':
      return [`bits set: ${setBits(bytes)}`];
    default:
      return [];
  }
}

/** In both formats the inodes are spread evenly over their blocks, in order. */
function inodesIn({ shape: { inodes } }: RawVolume, runs: readonly BlockRun[], block: number): number[] {
  const tables = runs.filter(({ use }) => use === 'inodes');
  const blocksBefore = (end: number): number =>
    tables.reduce((sum, { start, count }) => sum + Math.max(0, Math.min(count, end - start)), 0);
  const length = Math.ceil(inodes / blocksBefore(Infinity));
  return Array.from({ length }, (_, index) => blocksBefore(block) * length + index + 1).filter((ino) => ino <= inodes);
}

function describeInode(volume: RawVolume, ino: number): string {
  const inode = volume.readInode(ino);
  const { mode, links, uid, gid, size, addresses } = inode;
  if (mode === 0) return `inode ${ino}\tfree`;
  const map = volume.hasBlockMap(ino, inode) ? `, blocks ${addresses.join(' ')}` : '';
  return `inode ${ino}\t${modeLetters(mode)}, ${counted(links, 'link')}, uid ${uid}, gid ${gid}, ${counted(size, 'byte')}${map}`;
}

function setBits(bytes: Uint8Array): string {
  const isSet = (bit: number): boolean => ((bytes[bit >> 3] >> (bit & 7)) & 1) === 1;
  const ranges: string[] = [];
  for (let bit = 0; bit < bytes.length * 8; bit++) {
    if (!isSet(bit)) continue;
    const first = bit;
    while (isSet(bit + 1)) bit++;
    ranges.push(first === bit ? String(bit) : `${first}-${bit}`);
  }
  return ranges.join(', ') || 'none';
}
