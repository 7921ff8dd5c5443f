// What /proc calls a file. No inode knows its name, so this is the one by which it was last reached.
import { majorOf, minorOf, PIPE_DEVICE, SOCKET_DEVICE } from '../files/devices';
import type { Inode } from '../inodes/inode';
import type { System } from './system';
import { hex } from './units';

/** As the calling process would have to spell it, if it lies under that one's root. */
export function pathOf({ processes }: System, inode: Inode): string {
  if (inode.dev === PIPE_DEVICE) return `pipe:[${inode.ino}]`;
  if (inode.dev === SOCKET_DEVICE) return `socket:[${inode.ino}]`;
  const { path = '?', links } = inode;
  const { path: root = '/' } = processes.caller.root;
  const within = `${path}/`.startsWith(`${root}/`) ? path.slice(root.length) || '/' : path;
  return links === 0 ? `${within} (deleted)` : within;
}

export function deviceOf({ dev }: Inode): string {
  return `${hex(majorOf(dev), 2)}:${hex(minorOf(dev), 2)}`;
}

/** For a field that blanks would split. */
export function escaped(text: string): string {
  return text.replace(/[ \t\n\\]/g, (blank) => `\\${blank.charCodeAt(0).toString(8).padStart(3, '0')}`);
}
