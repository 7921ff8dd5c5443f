// The bytes of a disk: sparse, and copy-on-write over an image that is never changed.
import { COPY, type CopiesItself } from './copyable';

/** An image that the front end supplies. It is read a piece at a time, so it may be larger than memory. */
export interface BlockSource {
  readonly size: number;
  /** Fills `target` from `offset`; the range lies within `size`. */
  read(offset: number, target: Uint8Array): void;
}

export const CHUNK_SIZE = 4096;

export class Storage implements BlockSource, CopiesItself {
  private chunks = new Map<number, Uint8Array>();
  /** The chunks that no copy shares, which can be written in place. */
  private readonly owned = new Set<number>();

  constructor(
    readonly size: number,
    readonly source?: BlockSource,
  ) {}

  static over(source: BlockSource): Storage {
    return new Storage(source.size, source);
  }

  read(offset: number, target: Uint8Array): void {
    this.checkRange(offset, target.length);
    for (let done = 0; done < target.length;) {
      const within = (offset + done) % CHUNK_SIZE;
      const length = Math.min(CHUNK_SIZE - within, target.length - done);
      const chunk = this.chunks.get(Math.floor((offset + done) / CHUNK_SIZE));
      if (chunk) target.set(chunk.subarray(within, within + length), done);
      else if (this.source) this.source.read(offset + done, target.subarray(done, done + length));
      else target.fill(0, done, done + length);
      done += length;
    }
  }

  write(offset: number, bytes: Uint8Array): void {
    this.checkRange(offset, bytes.length);
    for (let done = 0; done < bytes.length;) {
      const within = (offset + done) % CHUNK_SIZE;
      const length = Math.min(CHUNK_SIZE - within, bytes.length - done);
      const part = length === bytes.length ? bytes : bytes.subarray(done, done + length);
      this.ownChunk(Math.floor((offset + done) / CHUNK_SIZE)).set(part, within);
      done += length;
    }
  }

  /** Like `write`, but whole chunks point into `bytes` until they are written to. So `bytes` must never change. */
  share(offset: number, bytes: Uint8Array): void {
    this.checkRange(offset, bytes.length);
    let done = Math.min(bytes.length, (CHUNK_SIZE - (offset % CHUNK_SIZE)) % CHUNK_SIZE);
    this.write(offset, bytes.subarray(0, done));
    for (; done + CHUNK_SIZE <= bytes.length; done += CHUNK_SIZE) {
      this.chunks.set((offset + done) / CHUNK_SIZE, bytes.subarray(done, done + CHUNK_SIZE));
      this.owned.delete((offset + done) / CHUNK_SIZE);
    }
    this.write(offset + done, bytes.subarray(done));
  }

  /** What differs from the source, or from zeros if there is none. */
  *written(): Generator<{ offset: number; bytes: Uint8Array }> {
    for (const [index, bytes] of this.chunks) yield { offset: index * CHUNK_SIZE, bytes };
  }

  [COPY](): this {
    const copy = new Storage(this.size, this.source);
    copy.chunks = new Map(this.chunks);
    this.owned.clear();
    return copy as this;
  }

  private ownChunk(index: number): Uint8Array {
    const present = this.chunks.get(index);
    if (present && this.owned.has(index)) return present;
    const offset = index * CHUNK_SIZE;
    const chunk = new Uint8Array(Math.min(CHUNK_SIZE, this.size - offset));
    if (present || this.source) this.read(offset, chunk);
    this.chunks.set(index, chunk);
    this.owned.add(index);
    return chunk;
  }

  private checkRange(offset: number, length: number): void {
    if (offset < 0 || offset + length > this.size) {
      throw new RangeError(`bytes ${offset} to ${offset + length} lie outside a disk of ${this.size} bytes`);
    }
  }
}

export function sourceOf(bytes: Uint8Array): BlockSource {
  return { size: bytes.length, read: (offset, target) => target.set(bytes.subarray(offset, offset + target.length)) };
}
