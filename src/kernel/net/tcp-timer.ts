import { E } from '../../abi/errors';
import { algorithm } from '../observe/algorithm';
import { integer, words } from '../observe/formats';
import type { Steps } from '../observe/probe';
import type { Interrupt } from '../sched/scheduler';
import type { TcpSocket } from './tcp';
import { sendSyn } from './tcp-segments';
import { socketValue } from './values';

/** Linux's times, in microseconds. A SYN is given twice as long at each try. */
const FIRST_SYN_WAIT = 1_000_000;
const LAST_WAIT = 60_000_000;
const SYN_RETRIES = 6;

/** Ends a state that must not last for ever. */
export class TcpTimer implements Interrupt {
  private constructor(
    private readonly socket: TcpSocket,
    private readonly tries: number,
    readonly source: 'timer' | 'daemon',
    delay: number,
  ) {
    const { clock } = socket.network.scheduler;
    clock.schedule(clock.now + delay, this);
  }

  /** Nothing if the socket's state has no limit. */
  static startFor(socket: TcpSocket, tries: number): TcpTimer | undefined {
    const { state, closed } = socket;
    if (state === 'SYN_SENT') return new TcpTimer(socket, tries, 'timer', FIRST_SYN_WAIT * 2 ** tries);
    const isEnding = state === 'TIME_WAIT' || (state === 'FIN_WAIT2' && closed);
    return isEnding ? new TcpTimer(socket, tries, 'daemon', LAST_WAIT) : undefined;
  }

  cancel(): void {
    this.socket.network.scheduler.clock.cancel(this);
  }

  handle(): Steps {
    return tcptimer(this.socket, this.tries);
  }
}

export const tcptimer = algorithm(
  {
    name: 'tcptimer',
    summary: 'Runs when a TCP socket has waited in one state for as long as it may.',
    table: 'sockets',
    values: { socket: socketValue, state: words, tries: integer },
    listing: `
      algorithm tcptimer(socket)
          if it is in TIME_WAIT, or closed and in FIN_WAIT2
              go to CLOSED, and free its port                @expired
          else if its SYN has been sent again six times
              go to CLOSED; connect fails with ETIMEDOUT     @timed-out
          else send the SYN again, and wait twice as long    @retransmit
    `,
    situations: {
      expired: 'On a real network, any stray segment of the old connection has died by now.',
      'timed-out': 'The server has accepted nobody for two minutes.',
      retransmit: 'The backlog was full, and may not be now.',
    },
  },
  function* (trace, socket: TcpSocket, tries: number): Steps {
    const { state } = socket;
    if (trace?.enter({ socket, state, tries })) yield;
    if (state !== 'SYN_SENT') {
      if (trace?.at('expired')) yield;
      socket.enter('CLOSED');
    } else if (tries === SYN_RETRIES) {
      if (trace?.at('timed-out')) yield;
      socket.error = E.ETIMEDOUT;
      socket.enter('CLOSED');
      yield* socket.announceToAll();
    } else {
      if (trace?.at('retransmit')) yield;
      yield* sendSyn(socket, tries + 1);
    }
  },
);
