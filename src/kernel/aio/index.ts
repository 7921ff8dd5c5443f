import { address, counted, integer, words } from '../observe/formats';
import type { Subsystem } from '../observe/subsystem';
import { table } from '../observe/table';
import { aiodone } from './aiodone';
import type { AioQueue } from './queue';

type Subject = { aio: AioQueue };

const aioTable = table({
  name: 'aio',
  title: 'Asynchronous I/O',
  summary: 'The asynchronous requests that have not ended.',
  columns: {
    pid: [integer, 'the process that made it'],
    control: [address, 'its control block'],
    operation: [words, 'read, write or sync'],
    fd: [integer, 'the descriptor that it was made on'],
    offset: [integer, 'where in the file'],
    count: [integer, 'how many bytes'],
    state: [words, 'queued, running in a daemon, or blocked until its file is ready'],
  },
  rows: ({ aio }: Subject) =>
    aio.requests.map(({ id, owner: { pid }, state, order: { address: control, operation, fd, offset, count } }) => ({
      id: String(id),
      label: `${operation} fd ${fd} of process ${pid}`,
      description: operation === 'sync' ? state : `${counted(count, 'byte')} at ${offset}, ${state}`,
      icon: 'watch',
      cells: { pid, control, operation, fd, offset, count, state },
    })),
});

export const ASYNCHRONOUS_IO: Subsystem<Subject> = {
  name: 'aio',
  title: 'Asynchronous I/O',
  summary:
    'A request is queued and its process goes on. A daemon makes the ordinary call in its place, and does the ' +
    'sleeping. The requests of a process on one file are served in order.',
  routines: [aiodone],
  tables: [aioTable],
  invariants: [
    {
      rule: 'An asynchronous request has a living owner, and is blocked exactly when it watches its file.',
      violations: ({ aio }) =>
        aio.requests
          .filter(({ owner, state, events }) => !owner.isLiveGuest || (state === 'blocked') !== events.length > 0)
          .map(({ id }) => `request ${id}`),
    },
  ],
};
