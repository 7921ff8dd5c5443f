import { EPOLL_EVENTS } from '../../abi/io';
import type { FileTable } from '../fs/files/file-table';
import { anyOf, counted, integer, optional, words } from '../observe/formats';
import type { Subsystem } from '../observe/subsystem';
import { table } from '../observe/table';
import { Epoll, type Interest } from './epoll';
import { pollscan } from './pollscan';
import { epcollect, epnotice, triggerOf } from './ready-list';

type Subject = { files: FileTable };

const conditions = anyOf(EPOLL_EVENTS);
const epollsOf = ({ files }: Subject): Epoll[] =>
  files.entries.map(({ channel }) => channel).filter((channel) => channel instanceof Epoll);
const interestsOf = (subject: Subject): Interest[] => epollsOf(subject).flatMap(({ interests }) => [...interests]);
const idOf = ({ epoll, fd, file }: Interest): string => `${epoll.file.inode.ino} ${fd} ${file.slot}`;
const titleOf = ({ epoll, fd }: Interest): string => `fd ${fd} in ${epoll.title}`;

const epollTable = table({
  name: 'epolls',
  title: 'Epolls',
  summary: 'The interest list and the ready list of each epoll.',
  columns: {
    epoll: [integer, 'the number of the epoll'],
    fd: [integer, 'the descriptor by which the file was added'],
    file: [integer, 'the open file that is watched'],
    wanted: [conditions, 'what is to be reported; 0 once a one-shot interest has fired'],
    trigger: [words, 'level, edge or one-shot'],
    found: [conditions, 'how much of that holds now'],
    readyPosition: [optional(integer), 'its place on the ready list'],
  },
  positions: ['readyPosition'],

  rows: (subject: Subject) =>
    epollsOf(subject).flatMap((epoll) => {
      const places = new Map([...epoll.ready].map((interest, place) => [interest, place]));
      return [...epoll.interests].map((interest) => {
        const { fd, file, wanted, found } = interest;
        const trigger = triggerOf(interest);
        const state = wanted === 0 ? 'disarmed' : found === 0 ? 'not ready' : conditions.text(found);
        return {
          id: idOf(interest),
          label: `fd ${fd}`,
          description: `${trigger}, ${state}`,
          icon: places.has(interest) ? 'bell-dot' : 'bell',
          cells: {
            ...{ epoll: epoll.file.inode.ino, fd, file: file.slot, wanted, trigger, found },
            readyPosition: places.get(interest) ?? null,
          },
        };
      });
    }),

  tree: (subject) =>
    epollsOf(subject).map(({ file, title, interests, ready }) => ({
      id: String(file.inode.ino),
      label: title,
      open: true,
      children: Object.entries({ 'Interest list': interests, 'Ready list': ready }).map(([label, list]) => ({
        id: label,
        label,
        description: counted(list.size, 'file'),
        open: true,
        children: [...list].map(idOf).map((id) => ({ id, row: id })),
      })),
    })),
});

export const READINESS: Subsystem<Subject> = {
  name: 'readiness',
  title: 'Readiness',
  summary:
    'Every open file can say what it could do without sleeping, and which events would change that. select and poll ' +
    'ask all their files each time; an epoll is told by the files themselves.',
  routines: [pollscan, epnotice, epcollect],
  tables: [epollTable],
  invariants: [
    {
      rule: 'An epoll watches only files that are open, and its ready list is part of its interest list.',
      *violations(subject) {
        for (const { interests, ready } of epollsOf(subject)) {
          yield* [...interests, ...ready].filter((each) => each.file.count === 0 || !interests.has(each)).map(titleOf);
        }
      },
    },
    {
      rule: 'A level-triggered file that is ready is on the ready list.',
      atRest: true,
      violations: (subject) =>
        interestsOf(subject)
          .filter((each) => triggerOf(each) === 'level' && each.found !== 0 && !each.epoll.ready.has(each))
          .map(titleOf),
    },
  ],
};
