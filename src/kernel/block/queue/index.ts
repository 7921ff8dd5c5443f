import type { Subsystem } from '../../observe/subsystem';
import { cfq } from './cfq';
import { anticipatory, deadline } from './deadline';
import type { Request } from './request';
import { elevator, noop } from './simple';
import { diskstart, strategy } from './strategy';
import { queuesOf, requestTable, type QueuesSubject } from './table';

function isOneRun({ buffers, direction, offset, end }: Request): boolean {
  let next = offset;
  for (const buffer of buffers) {
    if (buffer.offset !== next || buffer.transfer !== direction || !buffer.busy) return false;
    next += buffer.data.length;
  }
  return next === end;
}

export const DISK_QUEUES: Subsystem<QueuesSubject> = {
  name: 'requests',
  title: 'Disk scheduling',
  summary:
    'A transfer costs a seek, part of a turn, and the passing of its sectors. Requests that touch are merged, and an ' +
    'I/O scheduler chooses the order of the rest.',
  routines: [strategy, diskstart, noop, elevator, deadline, anticipatory, cfq],
  tables: [requestTable],
  invariants: [
    {
      rule: 'The buffers of a request are busy, go the same way, and lie side by side on the disk.',
      violations: (subject) =>
        queuesOf(subject).flatMap(({ dev, all }) =>
          all.filter((request) => !isOneRun(request)).map(({ id }) => `request ${id} of disk ${dev}`),
        ),
    },
    {
      rule: 'A disk for which requests wait has an interrupt to come.',
      violations: (subject) =>
        queuesOf(subject)
          .filter(({ waiting }) => waiting.length > 0)
          .filter(({ scheduler, device }) => !scheduler.clock.pending.some(({ interrupt }) => interrupt === device))
          .map(({ dev }) => `disk ${dev}`),
    },
  ],
};
