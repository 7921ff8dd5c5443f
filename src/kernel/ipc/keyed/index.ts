import { IPC_LIMITS, SEGMENT_MODES } from '../../../abi/ipc';
import { quoted, textOfBytes } from '../../../abi/text';
import { failed } from '../../../abi/errors';
import { hexLines } from '../../block/hex';
import { counted, fileMode, integer, listOf, words } from '../../observe/formats';
import type { Invariant, Subsystem } from '../../observe/subsystem';
import { table, type Detail } from '../../observe/table';
import type { Task } from '../../sched/task';
import type { IpcObjects } from './ipc-objects';
import { isSelected, msgput, msgtake, type MessageQueue } from './messages';
import { ipcget, keyValue, PERMISSIONS, type IpcObject } from './objects';
import type { Segment } from './segments';
import { semapply, semexit, semwake, type SemaphoreSet } from './semaphores';
import type { Waiter } from './waiters';

type Subject = { ipc: IpcObjects };

const SHOWN_BYTES = 40;
const SHOWN_VALUES = 12;

/** What a row says of one kind of object. */
interface Contents {
  readonly kind: string;
  readonly icon: string;
  readonly size: number;
  readonly contents: number[];
  readonly summary: string;
  readonly waiters: readonly Pick<Waiter<unknown, unknown>, 'process' | 'describeWait'>[];
  readonly others?: readonly Task[];
  details(): Detail[];
}

function ofQueue({ messages, bytes, receivers, roomMade }: MessageQueue): Contents {
  return {
    ...{ kind: 'queue', icon: 'mail', size: bytes, contents: messages.map(({ type }) => type) },
    summary: `${counted(messages.length, 'message')}, ${counted(bytes, 'byte')}`,
    waiters: receivers.all,
    others: roomMade.sleepers,
    details: () =>
      messages.map(({ type, bytes }) => ({
        label: `type ${type}`,
        description: quoted(textOfBytes(bytes.subarray(0, SHOWN_BYTES))) + (bytes.length > SHOWN_BYTES ? '…' : ''),
      })),
  };
}

function ofSet({ values, waiters, adjustments }: SemaphoreSet): Contents {
  return {
    ...{ kind: 'semaphores', icon: 'symbol-numeric', size: values.length, contents: [...values] },
    summary: values.slice(0, SHOWN_VALUES).join(' ') + (values.length > SHOWN_VALUES ? ' …' : ''),
    waiters: waiters.all,
    details: () =>
      [...adjustments].flatMap(([{ title }, owed]) =>
        [...owed].flatMap(([number, change]) =>
          change === 0 ? [] : { label: title, description: `will add ${change} to semaphore ${number} when it ends` },
        ),
      ),
  };
}

function ofSegment({ size, memory, permission, processes }: Segment): Contents {
  const users = processes.all.filter(({ space }) => memory.spaces.has(space));
  const doomed = permission.mode & SEGMENT_MODES.SHM_DEST ? ', to be removed' : '';
  return {
    ...{ kind: 'segment', icon: 'chip', size, contents: users.map(({ pid }) => pid) },
    summary: `${counted(size, 'byte')}, ${counted(memory.attachments, 'attachment')}${doomed}`,
    waiters: [],
    details: () => [
      ...users.map(({ title }) => ({ label: 'Attached by', description: title })),
      { label: 'First page', children: () => hexLines(memory.peek(0) ?? new Uint8Array(Math.min(size, SHOWN_BYTES))) },
    ],
  };
}

const ipcTable = table({
  name: 'ipc',
  title: 'IPC objects',
  summary: 'The message queues, semaphore sets and shared segments, with their contents and their waiters.',
  columns: {
    kind: [words, 'queue, semaphores or segment'],
    id: [integer, 'what the calls know it by'],
    key: [keyValue, 'what processes find it by'],
    uid: [integer, 'its owner'],
    mode: [fileMode, 'its permissions'],
    size: [integer, 'the bytes in a queue or a segment, or the semaphores in a set'],
    contents: [
      listOf(integer),
      'the types of its messages, the values of its semaphores, or the pids that have it attached',
    ],
    waiters: [listOf(integer), 'the processes that are waiting on it'],
  },
  rows({ ipc }: Subject) {
    const described = <T extends IpcObject>(objects: T[], of: (object: T) => Contents): [IpcObject, Contents][] =>
      objects.map((object) => [object, of(object)]);
    const all = [
      ...described(ipc.queues.all, ofQueue),
      ...described(ipc.sets.all, ofSet),
      ...described(ipc.segments.all, ofSegment),
    ];
    return all.map(
      ([{ id, title, permission }, { kind, icon, size, contents, summary, waiters, others = [], details }]) => {
        const pids = [...waiters.map(({ process }) => process), ...others].map(({ pid }) => pid);
        return {
          id: `${kind}-${id}`,
          label: title,
          description: summary + (pids.length > 0 ? `; awaited by ${pids.join(', ')}` : ''),
          icon,
          cells: {
            kind,
            id,
            key: permission.__key,
            uid: permission.uid,
            mode: permission.mode & PERMISSIONS,
            size,
            contents,
            waiters: pids,
          },
          details: () => [
            ...details(),
            ...waiters.map((waiter) => ({
              label: waiter.process.title,
              description: `waits for ${waiter.describeWait().what}`,
            })),
          ],
        };
      },
    );
  },
});

const invariants: Invariant<Subject>[] = [
  {
    rule: 'A queue counts its bytes rightly, and nobody waits for a message that is in it.',
    *violations({ ipc }) {
      for (const { messages, bytes, receivers, title } of ipc.queues.all) {
        const overlooked = receivers.all.some(({ request }) =>
          messages.some((message) => isSelected(message, request)),
        );
        if (overlooked || bytes !== messages.reduce((sum, message) => sum + message.bytes.length, 0)) yield title;
      }
    },
  },
  {
    rule: `A semaphore lies between 0 and ${IPC_LIMITS.semaphoreValue}, and nobody waits for operations that could be done.`,
    atRest: true,
    *violations({ ipc }) {
      for (const set of ipc.sets.all) {
        const obstacles = set.waiters.all.map(({ request }) => set.obstacle(request));
        const outside = set.values.some((value) => value < 0 || value > IPC_LIMITS.semaphoreValue);
        if (outside || obstacles.some((obstacle) => !obstacle || failed(obstacle))) yield set.title;
      }
    },
  },
];

export const KEYED_IPC: Subsystem<Subject> = {
  name: 'ipc',
  title: 'Messages, semaphores and shared memory',
  summary:
    "System V's three ways for unrelated processes to meet, each found by a key and kept until it is removed; and " +
    'POSIX semaphores, which are words in shared memory.',
  routines: [ipcget, msgput, msgtake, semapply, semwake, semexit],
  tables: [ipcTable],
  invariants,
};
