// `bachpoint mkfs`: makes a disk image.
import { statSync } from 'node:fs';
import type { Progress } from '../engine';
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
import { allowance } from '../host/files';
import { readTree } from '../host/folder';
import { saveImage } from '../host/images';
import { reportingSave } from '../host/progress';
import { print, STDERR, STDOUT } from './output';
import { statusLine } from './status-line';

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

const MAX_FILES = 1_000_000;
/** About as many as are laid out in half a second. */
const MANY_BLOCKS = 2 ** 23;

export function mkfs(image: string, flags: Flags): number {
  const progress = statusLine();
  const disk = makeDisk(flags, progress);
  const outcome = isRefusal(disk) ? disk : (saveImage(image, reportingSave(disk, image, progress)) ?? disk);
  progress.end();
  if (isRefusal(outcome)) {
    print(STDERR, `bachpoint: ${outcome.refused}`);
    return REFUSED;
  }
  print(STDOUT, `${image}: ${describeVolume(outcome)}`);
  return 0;
}

function makeDisk(flags: Flags, progress: Progress): Storage | Refusal {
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
  const tree = from === undefined ? [] : readFolder(from, options.blocks * Number(flags.blockSize), progress);
  progress[options.blocks > MANY_BLOCKS ? 'announce' : 'report']('making the disk');
  return isRefusal(tree) ? tree : makeFileSystem(fs, options, tree);
}

function readFolder(folder: string, maxBytes: number, progress: Progress): Tree | Refusal {
  const tree = readTree(folder, '/', {
    keepTimes: true,
    countsHoles: false,
    admit: allowance(maxBytes, MAX_FILES, progress),
  });
  return isRefusal(tree) || statSync(folder).isDirectory()
    ? tree
    : { refused: `--from takes a folder, and ${folder} is a file` };
}
