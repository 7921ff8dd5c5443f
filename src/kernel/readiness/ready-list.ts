// How an interest joins an epoll's ready list, and how it leaves. Neither sleeps.
import { EPOLL_EVENTS, EPOLL_MODES } from '../../abi/io';
import { fileValue } from '../fs/files/open-file';
import { algorithm } from '../observe/algorithm';
import { anyOf, integer } from '../observe/formats';
import type { Steps } from '../observe/probe';
import { wakeup } from '../sched/sleep';
import type { Epoll, EpollEvent, Interest } from './epoll';

export const epnotice = algorithm(
  {
    name: 'epnotice',
    summary: 'Runs in the wakeup of a file that an epoll watches, and puts that one file on the ready list.',
    table: 'epolls',
    values: { fd: integer, file: fileValue },
    listing: `
      algorithm epnotice(interest)
          if it is one-shot, and has fired
              do nothing                                     @disarmed
          else
              put it on the ready list, unless it is there   @ready
              wake whoever waits for the epoll (wakeup)
    `,
    situations: {
      disarmed: 'Whoever got its one event has the file to itself, until it asks again with EPOLL_CTL_MOD.',
      ready: 'The file tells the epoll, so a wait costs as much with a thousand quiet files as with none.',
    },
  },
  function* (trace, epoll: Epoll, interest: Interest): Steps {
    if (trace?.enter({ fd: interest.fd, file: interest.file })) yield;
    if (trace?.at(interest.wanted === 0 ? 'disarmed' : 'ready')) yield;
    if (interest.wanted === 0) return;
    epoll.ready.add(interest);
    if (epoll.arrival.awaited) yield* wakeup(epoll.scheduler, epoll.arrival);
  },
);

export const epcollect = algorithm(
  {
    name: 'epcollect',
    summary: "Takes events from an epoll's ready list. The files that are not on it are never looked at.",
    table: 'epolls',
    values: { most: integer, fd: integer, file: fileValue, found: anyOf(EPOLL_EVENTS) },
    listing: `
      algorithm epcollect(epoll, most)
          for each interest on the ready list, up to most
              ask its open file what it is ready for
              if that is nothing that is wanted
                  drop it from the list                      @stale
              else if it is one-shot
                  report it, drop it, and disarm it          @one-shot
              else if it is edge-triggered
                  report it, and drop it                     @edge
              else
                  report it, and move it to the tail         @level
    `,
    situations: {
      stale: 'What put it on the list has been read or written since.',
      'one-shot': 'It is reported once, and then not again until EPOLL_CTL_MOD.',
      edge: 'It is reported again only when something new happens, so what is left unread now may wait for ever.',
      level: 'It stays on the list, and is reported by every wait for as long as it is ready.',
    },
  },
  function* (trace, epoll: Epoll, most: number): Steps<EpollEvent[]> {
    if (trace?.enter({ most })) yield;
    const events: EpollEvent[] = [];
    for (const interest of [...epoll.ready]) {
      if (events.length === most) break;
      const { fd, file, found, data } = interest;
      const manner = found === 0 ? 'stale' : triggerOf(interest);
      if (trace?.at(manner, { fd, file, found })) yield;
      epoll.ready.delete(interest);
      if (found !== 0) events.push({ events: found, data });
      if (manner === 'one-shot') interest.wanted = 0;
      if (manner === 'level') epoll.ready.add(interest);
    }
    return events;
  },
);

export function triggerOf({ modes }: Interest): 'one-shot' | 'edge' | 'level' {
  return modes & EPOLL_MODES.EPOLLONESHOT ? 'one-shot' : modes & EPOLL_MODES.EPOLLET ? 'edge' : 'level';
}
