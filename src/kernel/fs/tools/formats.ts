// The formats that the tools know: making a volume of one, and telling which a disk holds.
import { type BlockSource, Storage } from '../../../hardware/storage';
import { isRefusal, type Refusal } from '../bytes';
import { EXT2_FORMAT } from '../ext2/tools';
import { S5_FORMAT } from '../s5/tools';
import { describeForeignDisk } from './foreign';
import { planTree, type Tree } from './plan';
import type { FileSystemType, Format, MakeOptions, RawVolume } from './raw-volume';

export const FORMATS: Readonly<Record<FileSystemType, Format>> = { ext2: EXT2_FORMAT, s5: S5_FORMAT };

const DEFAULT_BLOCK_SIZE = 1024;
/** Both superblocks lie within this many bytes. */
export const SMALLEST_DISK = 2048;

export function makeFileSystem(type: FileSystemType, options: MakeOptions, tree: Tree = []): Storage | Refusal {
  const format = FORMATS[type];
  const { blocks, inodes, blockSize = DEFAULT_BLOCK_SIZE } = options;
  if (!format.blockSizes.includes(blockSize)) {
    return { refused: `the block size of ${type} is one of ${format.blockSizes.join(', ')}, not ${blockSize}` };
  }
  for (const [what, count] of Object.entries({ blocks, inodes: inodes ?? 1 })) {
    if (!Number.isInteger(count) || count < 1) return { refused: `a disk cannot have ${count} ${what}` };
  }
  const plan = planTree(tree);
  return isRefusal(plan) ? plan : format.make({ ...options, blockSize }, plan);
}

/** Refusals are clauses about the disk, such as "it is blank", to follow its name and a colon. */
export function openRawVolume(storage: Storage): RawVolume | Refusal {
  if (storage.size < SMALLEST_DISK) return { refused: `it has only ${storage.size} bytes, too few for a file system` };
  const candidates = Object.values(FORMATS).filter((format) => format.recognises(storage));
  const opened = candidates.map((format) => format.open(storage));
  return opened.find((volume) => !isRefusal(volume)) ?? opened.at(0) ?? { refused: describeForeignDisk(storage) };
}

export function detectFileSystem(source: BlockSource): FileSystemType | Refusal {
  const volume = openRawVolume(Storage.over(source));
  return isRefusal(volume) ? volume : volume.shape.type;
}
