// What a run asks of its machine beyond the program: settings, disks, and files to copy in.
import { isRefusal, type Refusal } from '../../kernel/fs/bytes';
import type { Settings } from '../settings';
import { choice, numberRanges, parseFields, text, wholeNumber, type ValuesOf } from './fields';

const MAX_UNIT = 15;

export const DISK_FIELDS = {
  unit: wholeNumber(1, MAX_UNIT, 'N makes it /dev/dskN, with device number N. Disk 0 is the root.'),
  fs: choice(['s5', 'ext2', 'none'], 'The file system of a new disk.'),
  blocks: wholeNumber(1, 2 ** 24, 'The size of a new disk, in blocks.'),
  blockSize: choice([512, 1024, 2048, 4096], 'The block size of a new disk: up to 2048 for s5, from 1024 for ext2.'),
  inodes: wholeNumber(1, 2 ** 24, 'How many inodes a new disk has, at least.'),
  image: text('the path of a disk image', /./, 'A disk image to start from. The file itself is never changed.'),
  mount: text(
    'an absolute path of up to 255 characters',
    /^\/.{0,254}$/,
    'Where to mount it. The directory is made if it is missing.',
  ),
  readOnly: choice([true, false], 'Whether to mount it read-only.'),
  bad: numberRanges('Blocks that the disk can neither read nor write, so that they give EIO.'),
};

export type DiskRequest = ValuesOf<typeof DISK_FIELDS> & { readonly unit: number };

/** A host file, and where it goes on the guest if not in /home/user under its own name. */
export interface FileRequest {
  readonly from: string;
  readonly to?: string;
}

export interface Setup {
  readonly machine?: Partial<Settings>;
  readonly disks?: readonly DiskRequest[];
  readonly copy?: readonly FileRequest[];
  readonly programs?: readonly FileRequest[];
  /** The texts of algorithm breakpoints. */
  readonly breakpoints?: readonly string[];
}

export interface SaveRequest {
  readonly unit: number;
  readonly path: string;
}

export function parseDisk(pairs: Iterable<readonly [string, unknown]>): DiskRequest | Refusal {
  const disk = parseFields(DISK_FIELDS, 'disk key', pairs);
  if (isRefusal(disk)) return disk;
  const { unit } = disk;
  if (unit === undefined) return { refused: `a disk needs unit=N, from 1 to ${MAX_UNIT}` };
  const forNewDisk = (['blocks', 'blockSize', 'inodes'] as const).find((key) => disk[key] !== undefined);
  if (disk.image !== undefined && forNewDisk)
    return { refused: `an image has its own size, so ${forNewDisk} cannot be given` };
  if (disk.fs === 'none' && disk.mount !== undefined) return { refused: 'a disk with fs=none has nothing to mount' };
  return { ...disk, unit };
}

/** `HOSTPATH` or `HOSTPATH=GUESTPATH`. */
export function parseFileRequest(given: string): FileRequest | Refusal {
  const [, from, to] = /^([^=]+)(?:=(.+))?$/s.exec(given) ?? [];
  return from ? { from, to } : { refused: `expected PATH or PATH=GUESTPATH, not ${JSON.stringify(given)}` };
}

/** `UNIT=PATH`. */
export function parseSave(given: string): SaveRequest | Refusal {
  const [, unit, path] = /^(\d+)=(.+)$/s.exec(given) ?? [];
  return path
    ? { unit: Number(unit), path }
    : { refused: `expected UNIT=PATH, as in 1=out.img, not ${JSON.stringify(given)}` };
}
