import { counted, integer, words } from '../../observe/formats';
import type { Subsystem } from '../../observe/subsystem';
import { table } from '../../observe/table';
import type { FileTable } from '../files/file-table';
import { evict, prefetch } from './ranges';
import { rawindow } from './window';

type Subject = { files: FileTable };

const windowTable = table({
  name: 'windows',
  title: 'Read-ahead',
  summary: 'How far the kernel reads ahead for each regular file that is open for reading.',
  columns: {
    file: [integer, 'the open file'],
    advice: [words, 'normal, random or sequential'],
    window: [integer, 'how many blocks are kept fetched ahead'],
    readEnd: [integer, 'the offset at which a read counts as sequential'],
  },
  rows: ({ files }: Subject) =>
    files.entries
      .filter(({ inode, readable }) => inode.isRegular && readable)
      .map(({ slot, readAhead: { advice, window, readEnd } }) => ({
        id: String(slot),
        label: `open file ${slot}`,
        description: advice === 'random' ? advice : `${advice}, ${counted(window, 'block')} ahead`,
        icon: 'debug-step-over',
        cells: { file: slot, advice, window, readEnd },
      })),
});

export const ADVICE: Subsystem<Subject> = {
  name: 'advice',
  title: 'Read-ahead and advice',
  summary:
    'breada fetches one block ahead. For a longer sequential read the kernel keeps a whole window fetched, and a ' +
    'program that knows better can say so.',
  routines: [rawindow, prefetch, evict],
  tables: [windowTable],
  invariants: [
    {
      rule: 'A read-ahead window is a whole number of blocks, and at least one.',
      violations: ({ files }) =>
        files.entries
          .filter(({ readAhead: { window } }) => !Number.isInteger(window) || window < 1)
          .map(({ slot }) => `open file ${slot}`),
    },
  ],
};
