// The slave side of a pseudo-terminal under personality=sysv. It starts as a bare stream, which passes bytes as they
// are. ptem makes it answer a terminal's requests, and ldterm gives it the line discipline.
import { E, type Errno } from '../../abi/errors';
import { textOfBytes } from '../../abi/text';
import type { OpenFile } from '../fs/files/open-file';
import type { Readiness } from '../fs/files/readiness';
import type { UserMemory } from '../memory/user-memory';
import { atOnce, type Steps } from '../observe/probe';
import { ttyinput } from '../tty/input';
import type { PseudoTerminal, SlaveStream } from '../tty/pty';
import { isStreamRequest } from './control';
import { Stream } from './head';
import { Driver } from './modules';
import { Module, putnext, type Message, type Queue } from './queue';

/** ptem and ttcompat change no message. BSD's old requests, which ttcompat translated, are not offered. */
class Transparent extends Module {
  constructor(
    terminal: PseudoTerminal,
    readonly name: string,
  ) {
    super(terminal.probe);
  }
}

/** Keys end here, in the terminal's own queues, and the head reads them from there. */
class LineDiscipline extends Module {
  readonly name = 'ldterm';

  constructor(private readonly terminal: PseudoTerminal) {
    super(terminal.probe);
  }

  override *put(queue: Queue, message: Message): Steps {
    if (queue.side === 'up' && message.type === 'M_FLUSH') yield* this.terminal.discardInput();
    if (queue.side === 'down' || message.type !== 'M_DATA') return yield* super.put(queue, message);
    for (const key of textOfBytes(message.data ?? new Uint8Array(0))) yield* ttyinput(this.terminal, key);
  }
}

class SlaveDriver extends Driver {
  readonly name = 'pts';

  constructor(private readonly terminal: PseudoTerminal) {
    super(terminal.probe);
  }

  moduleNamed(name: string): Module | undefined {
    if (name === 'ldterm') return new LineDiscipline(this.terminal);
    return name === 'ptem' || name === 'ttcompat' ? new Transparent(this.terminal, name) : undefined;
  }

  /** Either the master has read some output, or the head has room for more input. */
  override *service(): Steps {
    const { terminal, down } = this;
    for (let message; terminal.outputRoom > 0 && (message = down.take());) {
      yield* terminal.transmit(textOfBytes(message.data ?? new Uint8Array(0)));
    }
    yield* down.backEnable();
    yield* terminal.inputTaken();
  }
}

export class TerminalStream extends Stream implements SlaveStream {
  constructor(
    private readonly terminal: PseudoTerminal,
    open: Set<Stream>,
  ) {
    super(terminal.processes.scheduler, new SlaveDriver(terminal), terminal.title, open);
    terminal.stream = this;
    // One pair of events serves with and without ldterm, so that poll need not care.
    this.readable = terminal.readable;
    this.writable = terminal.writable;
  }

  get full(): boolean {
    return this.driver.up.nextIsFull;
  }

  receive(byte: number): Steps {
    return putnext(this.driver.up, { type: 'M_DATA', data: Uint8Array.of(byte) });
  }

  outputTaken(): Steps {
    return this.driver.service(this.driver.down);
  }

  hangUp(): Steps {
    return putnext(this.driver.up, { type: 'M_HANGUP' });
  }

  override read(file: OpenFile, count: number): Steps<Uint8Array | Errno> {
    return this.has('ldterm') ? this.terminal.read(file, count) : super.read(file, count);
  }

  override write(file: OpenFile, bytes: Uint8Array): Steps<number | Errno> {
    return this.has('ldterm') ? this.terminal.write(file, bytes) : super.write(file, bytes);
  }

  override ioctl(request: number, memory: UserMemory, argument: number): Steps<number | Errno> {
    if (isStreamRequest(request)) return super.ioctl(request, memory, argument);
    return this.has('ptem') ? this.terminal.ioctl(request, memory, argument) : atOnce(E.ENOTTY);
  }

  override readiness(): Readiness {
    return this.has('ldterm') ? this.terminal.readiness() : super.readiness();
  }

  /** Its modules stay for as long as any process has the slave open. */
  override *close(): Steps {
    yield* this.terminal.close();
    if (this.terminal.openFiles > 0) return;
    this.terminal.stream = undefined;
    yield* super.close();
  }

  private has(name: string): boolean {
    return this.modules.some((module) => module.name === name);
  }
}
