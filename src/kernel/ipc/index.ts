import { inodeId } from '../fs/inodes/inode';
import type { InodeTable } from '../fs/inodes/inode-table';
import { counted, integer, listOf } from '../observe/formats';
import type { Subsystem } from '../observe/subsystem';
import { table } from '../observe/table';
import { fifoopen } from './fifo';
import { Pipe, PIPE_CAPACITY, piperead, pipewrite } from './pipe';
import { ringread, ringwrite } from './ring';

type Subject = { inodes: InodeTable };

export const pipesOf = ({ inodes }: Subject): Pipe[] =>
  inodes.entries.map(({ pipe }) => pipe).filter((pipe) => pipe instanceof Pipe);

const pipeTable = table({
  name: 'pipes',
  title: 'Pipes',
  summary: 'The pipes that are open, named or not.',
  columns: {
    dev: [integer, 'the device of its inode'],
    ino: [integer, 'the number of its inode'],
    buffered: [integer, 'bytes written and not yet read'],
    capacity: [integer, 'how many it can hold'],
    readers: [listOf(integer), 'the open files that read it'],
    writers: [listOf(integer), 'the open files that write to it'],
  },
  rows: (subject: Subject) =>
    pipesOf(subject).map(({ inode: { dev, ino }, title, data, capacity, readers, writers }) => ({
      id: inodeId(dev, ino),
      label: title,
      description: [
        counted(data.length, 'byte'),
        counted(readers.size, 'reader'),
        counted(writers.size, 'writer'),
      ].join(', '),
      icon: 'arrow-both',
      cells: {
        dev,
        ino,
        buffered: data.length,
        capacity,
        readers: [...readers].map((file) => file.slot),
        writers: [...writers].map((file) => file.slot),
      },
    })),
});

export const PIPES: Subsystem<Subject> = {
  name: 'pipes',
  title: 'Pipes',
  summary:
    `A pipe holds up to ${PIPE_CAPACITY / 1024} KiB of kernel memory between its writers and its readers, and touches no disk. ` +
    'Under personality=sysv it is an inode of the pipe device, whose ten direct blocks are a ring.',
  routines: [piperead, pipewrite, fifoopen, ringread, ringwrite],
  tables: [pipeTable],
  invariants: [
    {
      rule: 'A pipe never holds more than its capacity.',
      *violations(subject) {
        for (const { data, capacity, title } of pipesOf(subject)) {
          if (data.length > capacity) yield title;
        }
      },
    },
  ],
};
