// Turns a flat list of paths into the tree of files that mkfs writes.
import { LIMITS, STAT } from '../../../abi/constants';
import { quoted } from '../../../abi/text';
import type { BlockSource } from '../../../hardware/storage';
import { isRefusal, type Refusal } from '../bytes';
import { hasKnownType, isDirectory } from '../inode-record';

/** Paths are guest text, from the root of the new volume; the first slash may be left out. */
export interface TreeFile {
  path: string;
  /** With its S_IFMT bits. */
  mode: number;
  uid: number;
  gid: number;
  /** Seconds since 1970; the volume's time unless given. */
  mtime?: number;
  /** Of a regular file, or a symbolic link's target. */
  content?: Uint8Array;
  /** In place of `content`: a regular file's bytes, which are not read until the disk is. */
  lent?: BlockSource;
  /** Whether blocks of zeros become holes. */
  sparse?: boolean;
  /** As in st_rdev. */
  rdev?: number;
}

/** Another name for an earlier file. */
export interface TreeLink {
  path: string;
  linkTo: string;
}

/** Missing parents are made. A later entry replaces an earlier one, except that a directory keeps what is in it. */
export type Tree = readonly (TreeFile | TreeLink)[];

export interface PlannedFile {
  file: TreeFile;
  children: Map<string, PlannedFile>;
}

export interface Plan {
  root: PlannedFile;
  /** No fewer than the inodes that the tree takes, beside the root. */
  fileCount: number;
}

export function plannedDirectory(path: string, permissions = 0o755): PlannedFile {
  return { file: { path, mode: STAT.S_IFDIR | permissions, uid: 0, gid: 0 }, children: new Map() };
}

export function cannotStore(path: string, cause: string): Refusal {
  return { refused: `cannot store ${quoted(path)}: ${cause}` };
}

export function planTree(tree: Tree): Plan | Refusal {
  const plan = { root: plannedDirectory('/'), fileCount: 0 };
  for (const entry of tree) {
    const planned = 'linkTo' in entry ? linkTarget(plan, entry) : newFile(entry);
    if (isRefusal(planned)) return planned;
    const fault = place(plan, entry.path, planned);
    if (fault) return cannotStore(entry.path, fault);
  }
  return plan;
}

export function namesOf(path: string): string[] {
  return path.split('/').filter((name) => name !== '' && name !== '.');
}

function newFile(file: TreeFile): PlannedFile | Refusal {
  if (!hasKnownType(file)) return cannotStore(file.path, `mode 0${file.mode.toString(8)} names no kind of file`);
  return { file, children: new Map() };
}

function linkTarget({ root }: Plan, { path, linkTo }: TreeLink): PlannedFile | Refusal {
  const target = namesOf(linkTo).reduce<PlannedFile | undefined>((parent, name) => parent?.children.get(name), root);
  if (!target) return cannotStore(path, `it is a link to ${quoted(linkTo)}, which is not there`);
  return isDirectory(target.file) ? cannotStore(path, 'a directory cannot have a second name') : target;
}

/** Gives what is wrong, if anything. */
function place(plan: Plan, path: string, planned: PlannedFile): string | undefined {
  if (path.length >= LIMITS.PATH_MAX)
    return `the path has ${path.length} bytes, and the limit is ${LIMITS.PATH_MAX - 1}`;
  const names = namesOf(path);
  if (names.includes('..')) return 'the path has ".." in it';
  if (path.includes('\0')) return 'the path has a NUL in it';
  const last = names.pop();
  let parent = plan.root;
  for (const [depth, name] of names.entries()) {
    parent =
      parent.children.get(name) ?? add(plan, parent, name, plannedDirectory(`/${names.slice(0, depth + 1).join('/')}`));
    if (!isDirectory(parent.file)) return `${quoted(parent.file.path)} is not a directory`;
  }
  const present = last === undefined ? parent : parent.children.get(last);
  if (present && isDirectory(present.file) !== isDirectory(planned.file)) {
    return isDirectory(present.file) ? 'a directory has that name' : 'a file has that name';
  }
  if (present && isDirectory(present.file)) present.file = planned.file;
  else if (last !== undefined) add(plan, parent, last, planned);
  return undefined;
}

function add(plan: Plan, parent: PlannedFile, name: string, child: PlannedFile): PlannedFile {
  parent.children.set(name, child);
  plan.fileCount++;
  return child;
}
