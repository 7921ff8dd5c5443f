// Reads a host file or folder as a tree for mkfs. A symbolic link within it is copied as a link, and never followed.
import * as fs from 'node:fs';
import { isRefusal, printable, type Refusal, type TreeFile, type TreeLink } from '../engine/disks';
import { allowance, cannot, type CopyOptions } from './files';
import { refusingOnError } from './refusals';

export interface FolderOptions {
  /** The owner of every copy; root unless given. */
  uid?: number;
  gid?: number;
  /** Whether to keep the host's modification times. A run that is to repeat exactly leaves them out. */
  keepTimes?: boolean;
  /** Whether `admit` is told the whole size of a file that has holes. */
  countsHoles?: boolean;
  admit?: CopyOptions['admit'];
}

/** What Node can read in one piece. */
const MAX_BYTES = 2 ** 31 - 1;
const SECTOR_SIZE = 512;

/**
 * `hostPath` itself is followed if it is a link, so the caller checks where it really leads. `guestPath` is guest
 * text, as the paths in the tree are.
 */
export function readTree(
  hostPath: string,
  guestPath: string,
  options: FolderOptions = {},
): (TreeFile | TreeLink)[] | Refusal {
  const top = refusingOnError('read', hostPath, () => fs.realpathSync(hostPath, 'latin1'));
  if (isRefusal(top)) return top;
  const reader = new TreeReader(options);
  // Host paths are kept a byte to a character too, so that a name which is not UTF-8 survives.
  const pending = [{ host: top, guest: guestPath }];
  for (const { host, guest } of pending) {
    const names = refusingOnError('read', printable(host), () => reader.add(host, guest));
    if (isRefusal(names)) return names;
    for (const name of names) pending.push({ host: `${host}/${name}`, guest: `${guest.replace(/\/$/, '')}/${name}` });
  }
  return reader.tree;
}

class TreeReader {
  readonly tree: (TreeFile | TreeLink)[] = [];
  private readonly firstNames = new Map<string, string>();
  /** Holes take memory too. */
  private readonly admitWhole = allowance(MAX_BYTES, Infinity);

  constructor(private readonly options: FolderOptions) {}

  /** Gives the names in it, if it is a folder. */
  add(host: string, path: string): string[] | Refusal {
    const { uid = 0, gid = 0, keepTimes, countsHoles = true, admit } = this.options;
    const hostPath = Buffer.from(host, 'latin1');
    const status = fs.lstatSync(hostPath, { bigint: true });
    if (this.addAsLink(path, status)) return [];
    const file: TreeFile = { path, mode: Number(status.mode), uid, gid };
    if (keepTimes) file.mtime = Math.floor(Number(status.mtimeMs) / 1000);
    const size = status.isFile() ? Number(status.size) : 0;
    const stored = Math.min(size, Number(status.blocks) * SECTOR_SIZE);
    const refusal = admit?.(countsHoles ? size : stored) ?? this.admitWhole(size);
    if (refusal) return cannot('copy', printable(host), refusal);
    if (status.isFile()) {
      file.sparse = stored < size;
      file.content = fs.readFileSync(hostPath);
    }
    if (status.isSymbolicLink()) file.content = fs.readlinkSync(hostPath, 'buffer');
    if (status.isBlockDevice() || status.isCharacterDevice()) file.rdev = Number(status.rdev);
    this.tree.push(file);
    return status.isDirectory() ? fs.readdirSync(hostPath, 'latin1').sort() : [];
  }

  private addAsLink(path: string, status: fs.BigIntStats): boolean {
    if (status.isDirectory() || status.nlink < 2) return false;
    const identity = `${status.dev}:${status.ino}`;
    const linkTo = this.firstNames.get(identity);
    if (linkTo === undefined) this.firstNames.set(identity, path);
    else this.tree.push({ path, linkTo });
    return linkTo !== undefined;
  }
}
