// The bytes of a disk: sparse, and copy-on-write over an image that is never changed.
import { COPY, type CopiesItself } from './copyable';

/** An image that the front end supplies. It is read a piece at a time, so it may be larger than memory. */
export interface BlockSource {
  readonly size: number;
  /** Fills `target` from `offset`; the range lies within `size`. */
  read(offset: number, target: Uint8Array): void;
  /** Whether a range is known to hold only zeros. */
  isBlank?(offset: number, length: number): boolean;
}

/** So many bytes of a source, starting at `from`, which stand on a disk at `offset`. Past its end come zeros. */
export interface Loan {
  readonly offset: number;
  readonly length: number;
  readonly source: BlockSource;
  readonly from: number;
}

const CHUNK_SIZE = 4096;

export class Storage implements BlockSource, CopiesItself {
  private chunks = new Map<number, Uint8Array>();
  /** The chunks that no copy shares, which can be written in place. */
  private readonly owned = new Set<number>();
  /** They lie over the source, and under the chunks. */
  private loans: Loan[] = [];
  private loansEnd = 0;

  constructor(
    readonly size: number,
    readonly source?: BlockSource,
  ) {}

  static over(source: BlockSource): Storage {
    return new Storage(source.size, source);
  }

  /** How many bytes of the host's memory it has taken. */
  get held(): number {
    return this.chunks.size * CHUNK_SIZE;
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
      if (!chunk && offset + done < this.loansEnd) {
        const part = target.subarray(done, done + length);
        for (const loan of this.loans) readLoan(loan, offset + done, part);
      }
      done += length;
    }
  }

  isBlank(offset: number, length: number): boolean {
    if (offset < this.loansEnd || (this.source && !this.source.isBlank?.(offset, length))) return false;
    for (let index = Math.floor(offset / CHUNK_SIZE); index * CHUNK_SIZE < offset + length; index++) {
      if (this.chunks.has(index)) return false;
    }
    return true;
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

  /** Like a write, but the bytes stay where they are until they are read. So the loan's source must never change. */
  borrow(loan: Loan): void {
    this.checkRange(loan.offset, loan.length);
    this.loans.push(loan);
    this.loansEnd = Math.max(this.loansEnd, loan.offset + loan.length);
    for (let index = Math.floor(loan.offset / CHUNK_SIZE); index * CHUNK_SIZE < loan.offset + loan.length; index++) {
      if (this.chunks.has(index)) readLoan(loan, index * CHUNK_SIZE, this.ownChunk(index));
    }
  }

  /** What has been written over the source and the loans. */
  *written(): Generator<{ offset: number; bytes: Uint8Array }> {
    for (const [index, bytes] of this.chunks) yield { offset: index * CHUNK_SIZE, bytes };
  }

  [COPY](): this {
    const copy = new Storage(this.size, this.source);
    copy.chunks = new Map(this.chunks);
    copy.loans = [...this.loans];
    copy.loansEnd = this.loansEnd;
    this.owned.clear();
    return copy as this;
  }

  private ownChunk(index: number): Uint8Array {
    const present = this.chunks.get(index);
    if (present && this.owned.has(index)) return present;
    const offset = index * CHUNK_SIZE;
    const chunk = new Uint8Array(Math.min(CHUNK_SIZE, this.size - offset));
    if (present || this.source || offset < this.loansEnd) this.read(offset, chunk);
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

/** Fills as much of `target`, which stands at `offset` on the disk, as the loan covers. */
function readLoan(loan: Loan, offset: number, target: Uint8Array): void {
  const start = Math.max(offset, loan.offset);
  const end = Math.min(offset + target.length, loan.offset + loan.length);
  if (start >= end) return;
  const part = target.subarray(start - offset, end - offset).fill(0);
  const from = loan.from + start - loan.offset;
  if (from < loan.source.size) loan.source.read(from, part.subarray(0, loan.source.size - from));
}
