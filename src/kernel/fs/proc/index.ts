import { printable } from '../../../abi/text';
import { counted, guestText, integer } from '../../observe/formats';
import type { Subsystem } from '../../observe/subsystem';
import { table } from '../../observe/table';
import type { Inode } from '../inodes/inode';
import type { MountTable } from '../mounts/mount-table';
import { PseudoFileSystem } from '../pseudo/file-system';
import { lookup, read, write } from '../pseudo/operations';

type Subject = { mounts: MountTable };

function readingsOf({ mounts }: Subject): [Inode, Map<number, string>][] {
  return mounts.mounted.flatMap((fs) => (fs instanceof PseudoFileSystem ? [...fs.readings] : []));
}

const readingTable = table({
  name: 'readings',
  title: 'Texts of /proc',
  summary: 'The open files of /proc, each with the text that was made for a process when it began to read.',
  columns: {
    dev: [integer, 'the device of the file'],
    ino: [integer, 'its inode'],
    path: [guestText, 'its name'],
    pid: [integer, 'the process that is reading it'],
    text: [guestText, 'what that process will get, whatever changes meanwhile'],
  },
  rows: (subject: Subject) =>
    readingsOf(subject).flatMap(([{ dev, ino, path = '' }, texts]) =>
      [...texts].map(([pid, text]) => ({
        id: `${dev}:${ino}:${pid}`,
        label: printable(path),
        description: `${counted(text.length, 'byte')}, for process ${pid}`,
        icon: 'output',
        cells: { dev, ino, path, pid, text },
        details: () =>
          text
            .split(/[\n\0]/)
            .flatMap((line) => (line ? { label: printable(line.replace(/\t/g, ' ')), verbatim: true } : [])),
      })),
    ),
});

export const PROC: Subsystem<Subject> = {
  name: 'proc',
  title: '/proc',
  summary:
    "A file system with no disk. Its directories are the kernel's tables, and its files are written when they are " +
    'read. namei, iget and read treat it like any other.',
  routines: [lookup, read, write],
  tables: [readingTable],
  invariants: [
    {
      rule: 'The text of a file of /proc is kept only while the file is open.',
      violations: (subject) => readingsOf(subject).flatMap(([inode]) => (inode.count === 0 ? inode.title : [])),
    },
  ],
};
