import { STAT } from '../../../abi/constants';
import { printable } from '../../../abi/text';
import { counted, fileMode, guestText, integer, listOf, modeLetters, optional, words } from '../../observe/formats';
import { table, type Branch, type Detail } from '../../observe/table';
import { inodeId, type Inode } from './inode';
import type { InodeTable } from './inode-table';

const ICONS: Readonly<Record<number, string>> = {
  [STAT.S_IFDIR]: 'folder',
  [STAT.S_IFREG]: 'file',
  [STAT.S_IFLNK]: 'file-symlink-file',
  [STAT.S_IFIFO]: 'arrow-both',
  [STAT.S_IFCHR]: 'terminal',
  [STAT.S_IFBLK]: 'database',
};

export const inodeTable = table({
  name: 'inodes',
  title: 'Inodes',
  summary: 'The inode table: the inodes in use, and those still cached on the free list.',
  columns: {
    dev: [integer, 'its device'],
    ino: [integer, 'its number'],
    count: [integer, 'references to it in the kernel: open files, current directories, mounts, calls under way'],
    links: [integer, 'directory entries that name it'],
    size: [integer, 'in bytes'],
    flags: [listOf(words), 'locked, wanted, changed, mount-point, mounted-root, free (on the free list)'],
    mode: [fileMode, 'its type and permissions; 0 if it is free on the disk'],
    uid: [integer, 'its owner'],
    gid: [integer, 'its group'],
    holder: [optional(integer), 'the process that has it locked'],
    sleepers: [listOf(integer), 'the processes that are waiting for its lock'],
    path: [optional(guestText), 'the name by which it was last reached'],
    addresses: [listOf(integer), 'its direct block numbers, then the single, double and triple indirect'],
  },

  rows: ({ inodes }: { inodes: InodeTable }) =>
    inodes.entries.filter(isShown).map((inode) => ({
      id: inodeId(inode.dev, inode.ino),
      label: labelOf(inode),
      description: descriptionOf(inode),
      icon: inode.lock.held ? 'lock' : (ICONS[inode.type] ?? 'circle-large-outline'),
      cells: {
        dev: inode.dev,
        ino: inode.ino,
        count: inode.count,
        links: inode.links,
        size: inode.size,
        flags: flagsOf(inode),
        mode: inode.mode,
        uid: inode.uid,
        gid: inode.gid,
        holder: inode.lock.holder ?? null,
        sleepers: inode.lock.released.sleepers.map((task) => task.pid),
        path: inode.path ?? null,
        addresses: [...inode.addresses],
      },
      details: () => detailsOf(inode),
    })),

  tree({ inodes }) {
    const inUse = inodes.entries.filter((inode) => isShown(inode) && inode.count > 0);
    const cached = inodes.freeList.toArray().filter((inode) => inode.owner);
    const description = cached.map(numberOf).join(', ') || 'empty';
    return [...inUse.map(branchOf), { id: 'free', label: 'Free list', description, children: cached.map(branchOf) }];
  },
});

function isShown(inode: Inode): boolean {
  const { owner, mountedHere, count, lock } = inode;
  const mount = mountedHere ?? (owner?.root === inode ? owner : undefined);
  return owner !== undefined && !(mount?.inBackground && count === 1 && !lock.held);
}

function branchOf({ dev, ino }: Inode): Branch {
  return { id: inodeId(dev, ino), row: inodeId(dev, ino) };
}

/** The root's inodes go by their numbers alone, as on paper. */
function numberOf({ dev, ino }: Inode): string {
  return dev === 0 ? String(ino) : inodeId(dev, ino);
}

function labelOf(inode: Inode): string {
  return inode.path === undefined ? `inode ${numberOf(inode)}` : `${numberOf(inode)} ${printable(inode.path)}`;
}

function descriptionOf(inode: Inode): string {
  const facts = [
    inode.lock.held && `locked by ${inode.lock.holder}`,
    `count ${inode.count}`,
    inode.mode === 0 ? 'no file' : counted(inode.links, 'link'),
    inode.changed && 'changed',
    inode.mountedHere && 'mounted on',
  ];
  return facts.filter(Boolean).join(', ');
}

function flagsOf(inode: Inode): string[] {
  const flags = {
    locked: inode.lock.held,
    wanted: inode.lock.released.awaited,
    changed: inode.changed,
    'mount-point': inode.mountedHere !== undefined,
    'mounted-root': inode.fs.root === inode,
    free: inode.onFreeList,
  };
  return Object.entries(flags).flatMap(([name, set]) => (set ? name : []));
}

function detailsOf(inode: Inode): Detail[] {
  if (inode.mode === 0) return [];
  const extent = inode.isDevice ? `device ${inode.rdev >> 8}, ${inode.rdev & 0xff}` : counted(inode.size, 'byte');
  return [
    { label: modeLetters(inode.mode), description: `uid ${inode.uid}, gid ${inode.gid}, ${extent}` },
    ...inode.fs.describeInode(inode),
  ];
}
