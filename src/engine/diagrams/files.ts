// From each process's descriptors, through the file table, to the inode table.
import { printable } from '../../abi/text';
import { OpenFile } from '../../kernel/fs/files/open-file';
import { Inode, inodeId } from '../../kernel/fs/inodes/inode';
import type { Kernel } from '../../kernel/kernel';
import { modeLetters, openFlags } from '../../kernel/observe/formats';
import type { Frame } from '../../kernel/observe/probe';
import { isAlgorithm, markedValue, type Diagram } from './diagram';

export interface DescriptorTable {
  readonly pid: number;
  readonly name: string;
  readonly descriptors: readonly { readonly fd: number; readonly file: string }[];
}

export interface FileEntry {
  readonly id: string;
  readonly count: number;
  readonly offset: number;
  readonly readable: boolean;
  readonly writable: boolean;
  readonly flags: string;
  readonly inode: string;
}

export interface InodeEntry {
  readonly id: string;
  readonly dev: number;
  readonly ino: number;
  readonly path?: string;
  /** As `ls -l` writes it. */
  readonly mode: string;
  readonly count: number;
  readonly links: number;
  readonly size: number;
  readonly lockedBy?: number;
  /** The references that are no open file's. */
  readonly cwdOf: readonly number[];
  readonly rootOf: readonly number[];
  readonly mounted: boolean;
}

export interface FilesModel {
  readonly processes: readonly DescriptorTable[];
  readonly files: readonly FileEntry[];
  /** Those in use, and the one that the algorithm at hand has. */
  readonly inodes: readonly InodeEntry[];
  readonly current: { readonly pid?: number; readonly fd?: number; readonly file?: string; readonly inode?: string };
}

export const files: Diagram<FilesModel> = {
  fits: (frame) =>
    frame.routine.table === 'files' ||
    (isAlgorithm(frame, 'iget', 'iput') && !(frame.caller && isAlgorithm(frame.caller, 'namei'))),

  model({ kernel, frames }) {
    const marked = markedValue(frames, Inode);
    const inodes = kernel.inodes.entries.filter((inode) => inode.owner && (inode.count > 0 || inode === marked));
    return {
      processes: kernel.processes.all.map(({ pid, name, descriptors }) => ({
        pid,
        name: printable(name),
        descriptors: descriptors.entries().map(({ fd, file }) => ({ fd, file: String(file.slot) })),
      })),
      files: kernel.files.entries.map(fileEntry),
      inodes: inodes.map((inode) => inodeEntry(kernel, inode)),
      current: { ...currentFile(kernel, frames), inode: marked?.owner && inodeId(marked.dev, marked.ino) },
    };
  },
};

function currentFile({ processes }: Kernel, frames: readonly Frame[]): FilesModel['current'] {
  const frame = frames.find(({ values }) => 'fd' in values);
  const fd = frame?.values.fd as number | undefined;
  const named = frame && fd !== undefined ? processes.get(frame.pid)?.descriptors.get(fd) : undefined;
  const file = markedValue(frames, OpenFile) ?? named;
  return { pid: frame?.pid, fd, file: file && String(file.slot) };
}

function fileEntry({ slot, count, offset, readable, writable, flags, inode }: OpenFile): FileEntry {
  const links = { id: String(slot), inode: inodeId(inode.dev, inode.ino) };
  return { ...links, count, offset, readable, writable, flags: openFlags.text(flags) };
}

function inodeEntry({ processes }: Kernel, inode: Inode): InodeEntry {
  const { dev, ino, path, count, links, size } = inode;
  const holders = (place: 'cwd' | 'root'): number[] =>
    processes.all.filter((process) => process.state !== 'zombie' && process[place] === inode).map(({ pid }) => pid);
  return {
    ...{ id: inodeId(dev, ino), dev, ino, count, links, size },
    path: path && printable(path),
    mode: modeLetters(inode.mode),
    lockedBy: inode.lock.held ? inode.lock.holder : undefined,
    cwdOf: inode.isDirectory ? holders('cwd') : [],
    rootOf: inode.isDirectory ? holders('root') : [],
    mounted: inode.mountedHere !== undefined || inode.fs.root === inode,
  };
}
