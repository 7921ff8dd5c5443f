// The special files that lead to streams.
import { E, type Errno } from '../../abi/errors';
import { MACHINE_LIMITS } from '../../abi/limits';
import { makeDevice, minorOf, type Driver } from '../fs/files/devices';
import type { Channel, OpenFile } from '../fs/files/open-file';
import { atOnce, type Steps } from '../observe/probe';
import type { Scheduler } from '../sched/scheduler';
import { PseudoTerminal } from '../tty/pty';
import { Stream } from './head';
import { LoopDriver } from './modules';
import { TerminalStream } from './terminal';

/** From the majors that Linux leaves for local use. */
export const LOOP_DEVICE = makeDevice(60, 0);

/** Each open of /dev/loop makes a new stream. */
export class Streams implements Driver {
  readonly all = new Set<Stream>();
  private made = 0;

  constructor(private readonly scheduler: Scheduler) {}

  open(minor: number, { inode }: OpenFile): Steps<Channel | Errno> {
    const { scheduler, all } = this;
    if (minor !== minorOf(LOOP_DEVICE)) return atOnce(E.ENXIO);
    if (all.size >= MACHINE_LIMITS.streams) return atOnce(inode.fs.inodes.notices.refuse('streams', E.ENOSR));
    return atOnce(new Stream(scheduler, new LoopDriver(scheduler.probe), `loop stream ${++this.made}`, all));
  }
}

/** Puts a stream in front of each pseudo-terminal that another driver opens. */
export class StreamedTerminals implements Driver {
  constructor(
    private readonly terminals: Driver,
    private readonly streams: Streams,
  ) {}

  *open(minor: number, file: OpenFile): Steps<Channel | Errno> {
    const opened = yield* this.terminals.open(minor, file);
    if (!(opened instanceof PseudoTerminal)) return opened;
    return opened.stream instanceof TerminalStream ? opened.stream : new TerminalStream(opened, this.streams.all);
  }
}
