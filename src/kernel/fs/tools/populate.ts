// Writes a planned tree onto an empty volume, in the lowest inodes and blocks.
import { STAT } from '../../../abi/constants';
import { isRefusal, type Refusal } from '../bytes';
import { hasContent, type InodeRecord, isDevice, isDirectory, typeOf } from '../inode-record';
import { Census } from './census';
import { lendContent, writeContent } from './content';
import { cannotStore, type Plan, type PlannedFile, type TreeFile } from './plan';
import { dots, type Entry, type RawVolume, ROOT_INO, type Shape } from './raw-volume';

interface Numbered {
  ino: number;
  links: number;
  /** Of a directory. */
  entries: Entry[];
}

const MAX_TIME = 2 ** 31 - 1;

/** The caller records what is left free, from the census. */
export function populate<Inode extends InodeRecord>(
  volume: RawVolume<Inode>,
  plan: Plan,
  time: number,
): Census<Inode> | Refusal {
  const files = numberFiles(volume.shape, plan);
  if (isRefusal(files)) return files;
  const census = new Census(volume);
  for (const [{ file }, numbered] of files) {
    const fault = beyondLimits(volume.shape, file, numbered) ?? writeFile(census, file, numbered, time);
    if (fault) return cannotStore(file.path, fault);
  }
  return census;
}

/** Breadth first: the map grows while it is walked. */
function numberFiles(shape: Shape, { root }: Plan): Map<PlannedFile, Numbered> | Refusal {
  const files = new Map([[root, { ino: ROOT_INO, links: 2, entries: dots(ROOT_INO, ROOT_INO) }]]);
  for (const [directory, parent] of files) {
    for (const [name, child] of directory.children) {
      const numbered = files.get(child) ?? { ino: shape.firstIno + files.size - 1, links: 0, entries: [] };
      const fault = cannotName(shape, name, numbered.ino);
      if (fault) return cannotStore(`${directory.file.path.replace(/\/$/, '')}/${name}`, fault);
      files.set(child, numbered);
      parent.entries.push({ name, ino: numbered.ino, type: typeOf(child.file) });
      numbered.links++;
      if (!isDirectory(child.file)) continue;
      numbered.entries = dots(numbered.ino, parent.ino);
      numbered.links++;
      parent.links++;
    }
  }
  return files;
}

function cannotName({ type, maxName, inodes }: Shape, name: string, ino: number): string | undefined {
  if (name.length > maxName) return `its name has ${name.length} bytes, and ${type} allows ${maxName}`;
  return ino > inodes ? `all ${inodes} inodes of the disk are taken` : undefined;
}

function beyondLimits(shape: Shape, file: TreeFile, { links }: Numbered): string | undefined {
  const size = file.content?.length ?? file.lent?.size ?? 0;
  const isLink = typeOf(file) === STAT.S_IFLNK;
  if (isLink && size === 0) return 'a symbolic link needs a target';
  const limits: [what: string, value: number, most: number][] = [
    [isLink ? "target's length" : 'size', size, isLink ? shape.maxTarget : shape.maxFileSize],
    ['link count', links, shape.maxLinks],
    ['user id', file.uid, shape.maxId],
    ['group id', file.gid, shape.maxId],
    ['device number', file.rdev ?? 0, shape.maxDevice],
  ];
  const broken = limits.find(([, value, most]) => value > most);
  return broken && `its ${broken[0]} is ${broken[1]}, and ${shape.type} allows ${broken[2]}`;
}

function writeFile(
  census: Census,
  file: TreeFile,
  { ino, links, entries }: Numbered,
  time: number,
): string | undefined {
  const { volume } = census;
  const { mode, uid, gid } = file;
  const mtime = Math.max(-MAX_TIME, Math.min(file.mtime ?? time, MAX_TIME));
  const inode = census.addInode(ino, { mode, links, uid, gid, atime: mtime, mtime, ctime: time });
  const content = isDirectory(file) ? volume.encodeDirectory(entries) : file.content;
  if (isDevice(file)) volume.setDevice(inode, file.rdev ?? 0);
  const fits = file.lent
    ? lendContent(census, ino, inode, file.lent)
    : !content || !hasContent(file) || writeContent(census, ino, inode, content, file.sparse);
  if (!fits) return `all ${volume.shape.blocks} blocks of the disk are taken`;
  volume.writeInode(ino, inode);
  return undefined;
}
