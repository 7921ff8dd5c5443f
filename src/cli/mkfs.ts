// `bachpoint mkfs`: makes a disk image.
import { statSync } from 'node:fs';
import {
  describeVolume,
  isRefusal,
  type MakeOptions,
  makeFileSystem,
  type Refusal,
  type Storage,
  type Tree,
} from '../engine/disks';
import { REFUSED } from '../engine/ending';
import { readTree } from '../host/folder';
import { saveImage } from '../host/images';
import { print, STDERR, STDOUT } from './output';

interface Flags {
  fs: string;
  blocks: string;
  blockSize: string;
  inodes?: string;
  blocksPerGroup?: string;
  from?: string;
}

const NUMBER_FLAGS = {
  blocks: '--blocks',
  blockSize: '--block-size',
  inodes: '--inodes',
  blocksPerGroup: '--blocks-per-group',
} as const;

export function mkfs(image: string, flags: Flags): number {
  const disk = makeDisk(flags);
  const outcome = isRefusal(disk) ? disk : (saveImage(image, disk) ?? disk);
  if (isRefusal(outcome)) {
    print(STDERR, `bachpoint: ${outcome.refused}`);
    return REFUSED;
  }
  print(STDOUT, `${image}: ${describeVolume(outcome)}`);
  return 0;
}

function makeDisk(flags: Flags): Storage | Refusal {
  const { fs, from } = flags;
  if (fs !== 's5' && fs !== 'ext2') return { refused: `--fs is s5 or ext2, not ${JSON.stringify(fs)}` };
  if (fs === 's5' && flags.blocksPerGroup !== undefined)
    return { refused: 's5 has no groups; --blocks-per-group is for ext2' };
  const options: MakeOptions = { blocks: 0, time: Math.floor(Date.now() / 1000) };
  for (const key of Object.keys(NUMBER_FLAGS) as (keyof typeof NUMBER_FLAGS)[]) {
    const text = flags[key];
    if (text === undefined) continue;
    if (!/^\d+$/.test(text))
      return { refused: `${NUMBER_FLAGS[key]} takes a whole number, not ${JSON.stringify(text)}` };
    options[key] = Number(text);
  }
  const tree = from === undefined ? [] : readFolder(from, options.blocks * Number(flags.blockSize));
  return isRefusal(tree) ? tree : makeFileSystem(fs, options, tree);
}

function readFolder(folder: string, maxBytes: number): Tree | Refusal {
  const tree = readTree(folder, '/', { keepTimes: true, maxBytes });
  return isRefusal(tree) || statSync(folder).isDirectory()
    ? tree
    : { refused: `--from takes a folder, and ${folder} is a file` };
}
