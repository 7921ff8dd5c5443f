// Checks that the directories form one tree with every file in it, and that link counts agree with the names.
import { STAT } from '../../../../abi/constants';
import { quoted } from '../../../../abi/text';
import { hasContent, type InodeRecord, typeOf } from '../../inode-record';
import type { Census } from '../census';
import { type Entry, LOST_AND_FOUND, ROOT_INO } from '../raw-volume';
import { type Directory, writeDirectory } from './directories';
import { plural, type Report } from './findings';
import { discardInode } from './inodes';

/** Of a path in a finding. */
const MAX_DEPTH_SHOWN = 32;

export class Namespace {
  /** The first name found for each inode that can be reached. */
  private readonly places = new Map<number, { parent: number; name: string }>();
  private readonly orphans: [ino: number, inode: InodeRecord][] = [];
  /** The parent of each directory that was removed but not yet freed. */
  private readonly removedChildren: number[] = [];

  constructor(
    private readonly census: Census,
    private readonly directories: Map<number, Directory>,
    private readonly report: Report,
  ) {}

  check(): void {
    const namesFound = this.countNames();
    const hadRoot = this.directories.has(ROOT_INO);
    const root = this.directories.get(ROOT_INO) ?? this.replaceRoot();
    this.places.set(ROOT_INO, { parent: ROOT_INO, name: '' });
    this.checkDots(root, ROOT_INO);
    this.descend(root);
    this.gatherOrphans();
    if (hadRoot) this.compareLinks(namesFound);
    const mustHaveHome = this.census.volume.shape.needsLostAndFound && !this.report.isEmpty;
    if (this.orphans.length > 0 || mustHaveHome) this.adoptOrphans(root);
    this.writeBack();
  }

  pathOf(ino: number): string | undefined {
    const names: string[] = [];
    for (let at = ino; at !== ROOT_INO;) {
      const place = this.places.get(at);
      if (!place || place.parent === 0 || names.length === MAX_DEPTH_SHOWN) return undefined;
      names.unshift(place.name);
      at = place.parent;
    }
    return `/${names.join('/')}`;
  }

  private countNames(): Map<number, number> {
    const counts = new Map<number, number>();
    const count = (ino = 0): unknown => counts.set(ino, (counts.get(ino) ?? 0) + 1);
    for (const { self, parent, entries } of this.directories.values()) {
      for (const { ino } of entries.values()) count(ino);
      count(self);
      count(parent);
    }
    return counts;
  }

  private replaceRoot(): Directory {
    this.report.add('bad-root', 'There is no root directory.');
    return this.newDirectory(ROOT_INO, ROOT_INO, 0o755);
  }

  private newDirectory(ino: number, parent: number, permissions: number): Directory {
    const { time } = this.census.volume.state();
    const inode = this.census.addInode(ino, {
      mode: STAT.S_IFDIR | permissions,
      atime: time,
      mtime: time,
      ctime: time,
    });
    const directory = { ino, inode, entries: new Map(), self: ino, parent, changed: true };
    this.directories.set(ino, directory);
    return directory;
  }

  /** Places all that lies under `top`. Of a directory's several names, the one that its ".." agrees with is kept. */
  private descend(top: Directory): void {
    const agreed: [Directory, Entry][] = [];
    const disputed: [Directory, Entry][] = [];
    const enter = (directory: Directory): void => {
      for (const entry of [...directory.entries.values()].reverse()) {
        const child = this.directories.get(entry.ino);
        (child && child.parent !== directory.ino ? disputed : agreed).push([directory, entry]);
      }
    };
    enter(top);
    for (let next = agreed.pop() ?? disputed.pop(); next; next = agreed.pop() ?? disputed.pop()) {
      const [directory, { ino, name }] = next;
      const child = this.directories.get(ino);
      if (!this.places.has(ino)) {
        this.places.set(ino, { parent: directory.ino, name });
        if (child) this.checkDots(child, directory.ino);
        if (child) enter(child);
      } else if (child) {
        this.report.addForInode(
          'directory-link',
          directory.ino,
          `has an entry ${quoted(name)}, a second name for directory ${ino}`,
        );
        directory.entries.delete(name);
        directory.changed = true;
      }
    }
  }

  private checkDots(directory: Directory, parent: number): void {
    if (directory.self !== directory.ino || directory.parent === undefined) {
      this.report.addForInode('bad-dots', directory.ino, 'does not start with "." for itself and ".." for its parent');
    } else if (directory.parent !== parent) {
      this.report.addForInode(
        'wrong-parent',
        directory.ino,
        `is in directory ${parent}, but its ".." is ${directory.parent}`,
      );
    } else {
      return;
    }
    this.setParent(directory, parent);
  }

  private setParent(directory: Directory, parent: number): void {
    Object.assign(directory, { self: directory.ino, parent, changed: true });
  }

  /** The top of a lost subtree comes first, so that what is under it keeps its names. */
  private gatherOrphans(): void {
    const lost = [...this.census.inodes].filter(([ino]) => !this.places.has(ino) && this.census.volume.isOrdinary(ino));
    const named = new Set<number>();
    for (const [ino] of lost)
      for (const entry of this.directories.get(ino)?.entries.values() ?? []) named.add(entry.ino);
    const tops = lost.filter(([ino]) => !named.has(ino));
    const inLoops = lost.filter(([ino]) => this.directories.get(ino)?.entries.size);
    for (const [ino, inode] of [...tops, ...inLoops]) if (!this.places.has(ino)) this.takeOrphan(ino, inode);
  }

  private takeOrphan(ino: number, inode: InodeRecord): void {
    const directory = this.directories.get(ino);
    const isEmpty = directory ? directory.entries.size === 0 : !hasContent(inode) || inode.size === 0;
    if (isEmpty || (inode.links === 0 && !directory)) {
      this.report.addForInode(
        'unreferenced',
        ino,
        `is in no directory, and ${inode.links === 0 ? 'has no links' : 'is empty'}`,
      );
      if (directory?.parent && inode.links === 0) this.removedChildren.push(directory.parent);
      discardInode(this.census, ino, inode);
      this.directories.delete(ino);
      return;
    }
    const what = directory ? 'is a directory with files in it' : `holds ${plural(inode.size, 'byte')}`;
    this.report.addForInode('orphan', ino, `${what}, but no path leads to it`);
    this.orphans.push([ino, inode]);
    this.places.set(ino, { parent: 0, name: '' });
    if (directory) this.descend(directory);
  }

  /** Against the names as they were found, so that our own repairs are not reported as damage. */
  private compareLinks(namesFound: Map<number, number>): void {
    for (const [ino, { links }] of this.census.inodes) {
      const names = namesFound.get(ino) ?? 0;
      if (links === names || !this.places.get(ino)?.parent) continue;
      // rmdir has already taken the link that the ".." of a removed directory stood for.
      if (links < names && links === names - this.removedChildren.filter((parent) => parent === ino).length) continue;
      const kind = links > names ? 'link-count-high' : 'link-count-low';
      this.report.addForInode(kind, ino, `has a link count of ${links}, and ${plural(names, 'name')}`);
    }
  }

  private adoptOrphans(root: Directory): void {
    const home = this.lostAndFound(root);
    for (const [ino, inode] of this.orphans) {
      addEntry(home, `#${ino}`, ino, inode);
      const directory = this.directories.get(ino);
      if (directory) this.setParent(directory, home.ino);
    }
  }

  /** The root itself serves when there is no room for a new directory. */
  private lostAndFound(root: Directory): Directory {
    const present = root.entries.get(LOST_AND_FOUND);
    if (present) return this.directories.get(present.ino) ?? root;
    const ino = this.census.lowestFreeIno();
    if (ino === undefined || this.census.freeBlocks === 0) return root;
    const directory = this.newDirectory(ino, ROOT_INO, 0o700);
    addEntry(root, LOST_AND_FOUND, ino, directory.inode);
    return directory;
  }

  private writeBack(): void {
    const { census } = this;
    for (const directory of this.directories.values()) {
      if (directory.changed && !writeDirectory(census, directory)) {
        this.report.addForInode('no-room', directory.ino, 'cannot be written again, as the disk is full');
      }
    }
    for (const [ino, names] of this.countNames()) {
      const inode = census.inodes.get(ino);
      if (!inode || inode.links === names) continue;
      inode.links = names;
      census.volume.writeInode(ino, inode);
    }
  }
}

function addEntry(directory: Directory, wanted: string, ino: number, inode: InodeRecord): void {
  let name = wanted;
  for (let attempt = 1; directory.entries.has(name); attempt++) name = `${wanted}.${attempt}`;
  directory.entries.set(name, { ino, name, type: typeOf(inode) });
  directory.changed = true;
}
