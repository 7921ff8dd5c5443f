// What an inode holds on the disk in every format, and the kinds of file that its mode can name.
import { STAT } from '../../abi/constants';

export interface InodeRecord {
  mode: number;
  links: number;
  uid: number;
  gid: number;
  size: number;
  /** The direct blocks, then the single, double and triple indirect ones. */
  addresses: number[];
  atime: number;
  mtime: number;
  ctime: number;
}

export function typeOf({ mode }: { mode: number }): number {
  return mode & STAT.S_IFMT;
}

export function isDirectory(inode: { mode: number }): boolean {
  return typeOf(inode) === STAT.S_IFDIR;
}

export function isDevice(inode: { mode: number }): boolean {
  return typeOf(inode) === STAT.S_IFCHR || typeOf(inode) === STAT.S_IFBLK;
}

export function hasContent(inode: { mode: number }): boolean {
  return typeOf(inode) === STAT.S_IFREG || typeOf(inode) === STAT.S_IFLNK || isDirectory(inode);
}

export function hasKnownType(inode: { mode: number }): boolean {
  return hasContent(inode) || isDevice(inode) || typeOf(inode) === STAT.S_IFIFO || typeOf(inode) === STAT.S_IFSOCK;
}
