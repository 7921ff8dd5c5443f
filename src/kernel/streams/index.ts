import { quoted, textOfBytes } from '../../abi/text';
import { counted, integer, listOf, words } from '../observe/formats';
import type { Subsystem } from '../observe/subsystem';
import { table, type Detail } from '../observe/table';
import type { Streams } from './drivers';
import { strget, strput } from './head';
import { HIGH_WATER, LOW_WATER, putnext, queuerun, sizeOf, type Queue } from './queue';

type Subject = { streams: Streams };

const SHOWN_BYTES = 32;

const streamTable = table({
  name: 'streams',
  title: 'Streams',
  summary: 'The open streams, each with its modules from the head down, and the messages in their queues.',
  columns: {
    name: [words, 'the stream'],
    modules: [listOf(words), 'its head, its modules and its driver'],
    down: [listOf(integer), 'the bytes in the downward queue of each'],
    up: [listOf(integer), 'the bytes in the upward queue of each'],
  },
  rows: ({ streams }: Subject) =>
    [...streams.all].map(({ title, stack }) => {
      const modules = stack.map(({ name }) => name);
      return {
        id: title,
        label: title,
        description: modules.join(' → '),
        icon: 'layers',
        cells: { name: title, modules, down: stack.map(({ down }) => down.size), up: stack.map(({ up }) => up.size) },
        details: () => stack.flatMap(({ down, up }) => [down, up]).map(describeQueue),
      };
    }),
  tree: ({ streams }: Subject) => [...streams.all].map(({ title }) => ({ id: title, row: title, open: true })),
});

function describeQueue({ title, messages, size, full }: Queue): Detail {
  if (messages.length === 0) return { label: title, description: 'empty' };
  const part = (bytes?: Uint8Array): string[] => (bytes ? [quoted(textOfBytes(bytes.subarray(0, SHOWN_BYTES)))] : []);
  return {
    label: title,
    description: `${counted(messages.length, 'message')}, ${counted(size, 'byte')}${full ? ', full' : ''}`,
    children: () =>
      messages.map(({ type, control, data }) => ({
        label: type,
        description: [...part(control), ...part(data)].join(', '),
      })),
  };
}

export const STREAMS: Subsystem<Subject> = {
  name: 'streams',
  title: 'STREAMS',
  summary:
    'Messages pass between a head and a driver through modules that a process can push. A queue is full from ' +
    `${HIGH_WATER} bytes until it has drained to ${LOW_WATER}.`,
  routines: [strput, strget, putnext, queuerun],
  tables: [streamTable],
  invariants: [
    {
      rule: 'A queue counts its bytes rightly, and is marked full whenever it is above its high-water mark.',
      *violations({ streams }) {
        for (const { title, messages, size, full } of [...streams.all].flatMap(({ stack }) =>
          stack.flatMap(({ down, up }) => [down, up]),
        )) {
          const counts = size === messages.reduce((sum, message) => sum + (sizeOf(message) || 1), 0);
          if (!counts || (size >= HIGH_WATER && !full)) yield title;
        }
      },
    },
  ],
};
