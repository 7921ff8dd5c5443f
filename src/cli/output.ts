// Writes to the host's files and standard descriptors: in order, in few calls, and without ever dropping a byte.
import { writeSync } from 'node:fs';

export const STDOUT = 1;
export const STDERR = 2;

const BATCH_SIZE = 64 * 1024;
const RETRY_MILLISECONDS = 1;

export class Output {
  /** Set once a write has failed, as when the reader of a pipe has gone. Nothing more is written there. */
  readonly failures = new Map<number, NodeJS.ErrnoException>();
  private descriptor = STDOUT;
  private batch: Uint8Array[] = [];
  private size = 0;

  write(descriptor: number, bytes: Uint8Array): void {
    if (descriptor !== this.descriptor) this.flush();
    this.descriptor = descriptor;
    this.batch.push(bytes);
    this.size += bytes.length;
    if (this.size >= BATCH_SIZE) this.flush();
  }

  line(descriptor: number, text: string): void {
    this.write(descriptor, Buffer.from(`${text}\n`));
  }

  flush(): void {
    const bytes = Buffer.concat(this.batch);
    this.batch = [];
    this.size = 0;
    for (let done = 0; done < bytes.length && !this.failures.has(this.descriptor);) {
      try {
        done += writeSync(this.descriptor, bytes, done);
      } catch (error) {
        const failure = error as NodeJS.ErrnoException;
        if (failure.code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
        else this.failures.set(this.descriptor, failure);
      }
    }
  }
}

export function print(descriptor: number, text: string): void {
  const output = new Output();
  output.line(descriptor, text);
  output.flush();
}
