import { MICROSECONDS } from '../../hardware/clock';
import { counted, integer, optional, truth, words } from '../observe/formats';
import type { Subsystem } from '../observe/subsystem';
import { table } from '../observe/table';
import { bdflush, DAEMON_NAMES, update } from './daemons';
import type { WriteBack } from './write-back';

type Subject = { writeBack: WriteBack };

function rulesOf({ interval, age, batch, cache: { dirt } }: WriteBack): Record<'update' | 'bdflush', string | false> {
  return {
    update: interval > 0 && `every ${interval / MICROSECONDS} s, writes what is ${age / MICROSECONDS} s old`,
    bdflush: dirt.ratio < 100 && `wakes above ${counted(dirt.limit, 'delayed write')}, and writes ${batch} at a time`,
  };
}

const daemonTable = table({
  name: 'daemons',
  title: 'Write-back',
  summary: 'The update and bdflush daemons: when they run, and what they have done.',
  columns: {
    name: [words, 'update or bdflush'],
    on: [truth, 'whether anything can wake it'],
    rule: [optional(words), 'its parameters, in words'],
    due: [optional(integer), "when update's timer expires, in virtual microseconds; null if it is not set"],
    dirty: [integer, 'the buffers that are marked for delayed write'],
    rounds: [integer, 'how often it has run'],
    written: [integer, 'how many writes it has started'],
  },
  positions: ['due', 'dirty'],
  rows: ({ writeBack }: Subject) =>
    DAEMON_NAMES.map((name) => {
      const rule = rulesOf(writeBack)[name] || null;
      const [rounds, written] = [writeBack.rounds[name], writeBack.written[name]];
      const due = name === 'update' ? (writeBack.due ?? null) : null;
      return {
        id: name,
        label: name,
        description: rule ? `${counted(written, 'write')} in ${counted(rounds, 'round')}; ${rule}` : 'off',
        icon: rule ? 'watch' : 'circle-slash',
        cells: { name, on: rule !== null, rule, due, dirty: writeBack.cache.dirt.count, rounds, written },
      };
    }),
});

export const WRITE_BACK: Subsystem<Subject> = {
  name: 'writeback',
  title: 'Write-back',
  summary:
    'Two kernel processes send delayed writes to the disk unasked: update when they are old, and bdflush when they ' +
    'are many.',
  routines: [update, bdflush],
  tables: [daemonTable],
  invariants: [
    {
      rule: 'The count of delayed writes is the number of buffers that are marked so.',
      *violations({ writeBack: { cache } }) {
        const marked = cache.buffers.filter(({ delayedWrite }) => delayedWrite).length;
        if (marked !== cache.dirt.count) yield `a count of ${cache.dirt.count}, with ${marked} marked`;
      },
    },
    {
      rule: 'While update is on and a free buffer is marked for delayed write, its timer is set.',
      atRest: true,
      violations: ({ writeBack: { cache, interval, due } }) =>
        interval === 0 || due !== undefined
          ? []
          : cache.freeList.toArray().flatMap(({ delayedWrite, title }) => (delayedWrite ? title : [])),
    },
  ],
};
