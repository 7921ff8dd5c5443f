// The tree of mounted file systems, with the current directories and namei's place in it.
import { printable } from '../../abi/text';
import type { Inode } from '../../kernel/fs/inodes/inode';
import type { Kernel } from '../../kernel/kernel';
import type { Frame } from '../../kernel/observe/probe';
import { isAlgorithm, type Diagram } from './diagram';
import { NameTree, type NameNode } from './name-tree';

export type { NameNode };

export interface Lookup {
  readonly path: string;
  /** The components that are behind it, the one at hand, and those to come. */
  readonly done: readonly string[];
  readonly name?: string;
  readonly rest: readonly string[];
  /** The node that it stands at, and the one that the name at hand leads to. */
  readonly at?: string;
  readonly next?: string;
  /** It is about to go from a covered directory down to the root on it, or the other way. */
  readonly crossing?: 'down' | 'up';
}

export interface MountsModel {
  readonly root?: NameNode;
  readonly lookup?: Lookup;
}

/** Beyond so many processes, the current directories of the others are not drawn. */
const DIRECTORIES_SHOWN = 12;
const PAST_THE_ENTRY = ['descend', 'symlink', 'release', 'return'];

export const mounts: Diagram<MountsModel> = {
  fits: (frame) =>
    isAlgorithm(frame, 'namei') || (frame.routine.kind === 'syscall' && frame.routine.table === 'mounts'),

  model({ kernel, frames }) {
    const tree = new NameTree();
    const [root] = kernel.mounts.mounted.map((fs) => tree.directory(fs, fs.rootIno));
    const directories = new Set<Inode>();
    for (const { pid, cwd } of kernel.processes.all.filter(({ isLiveGuest }) => isLiveGuest)) {
      if (directories.size < DIRECTORIES_SHOWN && cwd.owner) directories.add(cwd);
      if (directories.has(cwd)) tree.directory(cwd.fs, cwd.ino)?.cwdOf.push(pid);
    }
    const namei = frames.find((frame) => isAlgorithm(frame, 'namei'));
    const lookup = namei && { ...progressOf(namei), ...placeOf(kernel, tree, namei, frames[0]) };
    tree.addSamples();
    return { root, lookup };
  },
};

const componentsOf = (path: string): string[] => printable(path).split('/').filter(Boolean);

function progressOf({ values }: Frame): Pick<Lookup, 'path' | 'done' | 'name' | 'rest'> {
  const { path, name, rest: left } = values as { path: string; name?: string; rest: string };
  const all = componentsOf(path);
  if (name === undefined) return { path: printable(path), done: [], rest: all };
  const rest = componentsOf(left);
  const at = all.length - rest.length - 1;
  // After a symbolic link, what is being walked is no longer the path that was given.
  const isAsGiven = at >= 0 && all.slice(at).join('/') === [printable(name), ...rest].join('/');
  return { path: printable(path), done: isAsGiven ? all.slice(0, at) : ['…'], name: printable(name), rest };
}

function placeOf(kernel: Kernel, tree: NameTree, namei: Frame, top: Frame): Pick<Lookup, 'at' | 'next' | 'crossing'> {
  const { path, name, directory } = namei.values as { path: string; name?: string; directory?: Inode };
  const { label } = namei.mark;
  const caller = kernel.processes.get(namei.pid);
  const from = directory ?? (path.startsWith('/') ? caller?.root : caller?.cwd);
  const here = from?.owner && tree.directory(from.fs, from.ino);
  if (!from || !here || name === undefined) return { at: here?.id };
  if (label === 'mount-up') return { at: here.id, crossing: 'up' };

  const isPast = PAST_THE_ENTRY.includes(label);
  const { dev, ino } = namei.values as Record<string, number>;
  const dots = isPast && (name === '.' || name === '..');
  const next = dots ? tree.directory(kernel.mounts.on(dev) ?? from.fs, ino) : tree.child(here, name);
  if (!isPast || !next) return { at: here.id, next: next?.id };
  const mounted = next.children.find((child) => child.mount);
  if (top.mark.label === 'mount-point') return { at: next.id, crossing: 'down' };
  const hasCrossed = label !== 'descend' || (isAlgorithm(top, 'iget') && top.values.dev === mounted?.mount?.dev);
  return { at: (hasCrossed ? (mounted ?? next) : next).id };
}
