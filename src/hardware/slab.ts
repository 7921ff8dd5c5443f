import { COPY, type CopiesItself } from './copyable';

const SLAB_SIZE = 64 * 1024;
/** V8 keeps arrays up to this size in its own heap, where they are cheap already. */
const SMALL = 64;

/** Cuts short-lived byte arrays from a large one, since each array of its own would cost the host a malloc. */
export class Slab implements CopiesItself {
  private memory = new ArrayBuffer(0);
  private used = 0;

  /** Zeros that nobody else has. */
  take(length: number): Uint8Array {
    if (length <= SMALL || length > SLAB_SIZE / 8) return new Uint8Array(length);
    if (this.used + length > this.memory.byteLength) {
      this.memory = new ArrayBuffer(SLAB_SIZE);
      this.used = 0;
    }
    this.used += length;
    return new Uint8Array(this.memory, this.used - length, length);
  }

  [COPY](): this {
    return new Slab() as this;
  }
}
