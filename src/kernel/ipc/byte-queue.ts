/** Bytes in the order in which they came. It takes only as much memory as it has held. */
export class ByteQueue {
  private bytes = new Uint8Array(0);
  private start = 0;
  private end = 0;

  get length(): number {
    return this.end - this.start;
  }

  get contents(): Uint8Array {
    return this.bytes.subarray(this.start, this.end);
  }

  push(more: Uint8Array): void {
    if (this.end + more.length > this.bytes.length) this.makeRoom(more.length);
    this.bytes.set(more, this.end);
    this.end += more.length;
  }

  /** Removes up to `count` bytes from the front. */
  take(count: number): Uint8Array {
    const taken = this.bytes.slice(this.start, Math.min(this.start + count, this.end));
    this.start += taken.length;
    if (this.start === this.end) this.start = this.end = 0;
    return taken;
  }

  private makeRoom(extra: number): void {
    const { length } = this;
    const moved = length + extra > this.bytes.length / 2 ? new Uint8Array(2 * (length + extra)) : this.bytes;
    moved.set(this.bytes.subarray(this.start, this.end));
    this.bytes = moved;
    this.start = 0;
    this.end = length;
  }
}
