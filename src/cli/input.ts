// Passes the host's standard input to the guest: every key from a terminal, but from a file or a pipe only as much
// as the guest asks for.
import type { InputLog } from '../engine';

/** Node fires a longer timer at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** Ctrl-]. Every other key is the guest's. */
const LEAVE_KEY = 0x1d;

export class HostInput {
  hasLeft = false;
  private started = false;
  private wake: (() => void) | undefined;

  constructor(
    private readonly log: InputLog,
    private readonly isTerminal: boolean,
  ) {
    if (!isTerminal) return;
    // Node puts the terminal's modes back as it exits, also on SIGINT and SIGTERM.
    process.stdin.setRawMode(true);
    this.request();
    const resize = (): void => log.resize(process.stdout.rows || 24, process.stdout.columns || 80);
    process.stdout.on('resize', resize);
    resize();
  }

  /** Asks the host for more. */
  request(): void {
    const { stdin } = process;
    if (!this.started) {
      this.started = true;
      stdin.on('data', (bytes: Buffer) => {
        if (!this.isTerminal) stdin.pause();
        this.hasLeft ||= this.isTerminal && bytes.includes(LEAVE_KEY);
        this.log.give(Uint8Array.from(bytes));
        this.wake?.();
      });
      const end = (): void => {
        this.log.end();
        this.wake?.();
      };
      stdin.on('end', end).on('error', end);
    }
    stdin.resume();
  }

  /** Returns when input has come, or after so long. */
  wait(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, Math.min(milliseconds, LONGEST_TIMER));
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  close(): void {
    if (this.isTerminal) process.stdin.setRawMode(false);
    if (this.started) process.stdin.destroy();
  }
}
