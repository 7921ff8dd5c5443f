import { printable } from '../../../abi/text';
import { guestText, integer, listOf, openFlags, optional, type Format } from '../../observe/formats';
import { table } from '../../observe/table';
import type { Descriptors } from './descriptors';
import type { FileTable } from './file-table';
import type { OpenFile } from './open-file';

export interface FilesSubject {
  readonly files: FileTable;
  readonly processes: {
    readonly all: readonly { readonly pid: number; readonly name: string; readonly descriptors: Descriptors }[];
  };
}

const descriptor: Format<{ pid: number; fd: number }> = {
  datum: (value) => value,
  text: ({ pid, fd }) => `fd ${fd} of process ${pid}`,
};

export const fileTable = table({
  name: 'files',
  title: 'Files',
  summary: "Each process's descriptors, the entries of the file table that they share, and the inodes of those.",
  columns: {
    file: [integer, 'its place in the file table'],
    dev: [integer, 'the device of its inode'],
    ino: [integer, 'the number of its inode'],
    count: [integer, 'how many descriptors share it'],
    offset: [integer, 'where the next read or write begins'],
    flags: [openFlags, 'how it was opened'],
    path: [optional(guestText), 'the name by which its inode was last reached'],
    descriptors: [listOf(descriptor), 'the descriptors that share it, each a pid and an fd'],
  },

  rows({ files, processes }: FilesSubject) {
    const sharers = new Map(files.entries.map((file) => [file, [] as { pid: number; fd: number }[]]));
    for (const { pid, descriptors } of processes.all) {
      for (const { fd, file } of descriptors.entries()) sharers.get(file)?.push({ pid, fd });
    }
    return [...sharers].map(([file, descriptors]) => {
      const { slot, inode, count, offset, flags } = file;
      return {
        id: String(slot),
        label: `open file ${slot}`,
        description: `count ${count}, offset ${offset} → ${nameOf(file)}`,
        icon: 'references',
        cells: {
          file: slot,
          dev: inode.dev,
          ino: inode.ino,
          count,
          offset,
          flags,
          path: inode.path ?? null,
          descriptors,
        },
        details: () => [
          { label: openFlags.text(flags) },
          { label: inode.title, description: `count ${inode.count}, links ${inode.links}, size ${inode.size}` },
        ],
      };
    });
  },

  tree: ({ processes }) =>
    processes.all
      .map(({ pid, name, descriptors }) => ({
        id: String(pid),
        label: `${pid} ${printable(name)}`,
        open: true,
        children: descriptors.entries().map(({ fd, file }) => ({
          id: String(fd),
          row: String(file.slot),
          label: `fd ${fd} → open file ${file.slot}`,
        })),
      }))
      .filter((branch) => branch.children.length > 0),
});

function nameOf({ inode }: OpenFile): string {
  return inode.path === undefined ? inode.title : printable(inode.path);
}
