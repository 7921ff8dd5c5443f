// Physical memory: page frames in one flat array, which is what the CPU is fastest on.
//
// Whoever writes to a frame takes the array from `writable(frame)` first, and takes it again after anything that may
// have changed `epoch`.
import { PAGE_SHIFT, PAGE_SIZE } from '../abi/address-space';
import { COPY, type CopiesItself } from './copyable';

const FIRST_FRAMES = 64;

export class PhysicalMemory implements CopiesItself {
  /** Changes when the array is replaced or a copy is taken: cached views and write permissions are then stale. */
  epoch = 0;
  /** Absent in a copy until it is used, so that a snapshot costs only the frames that changed. */
  private flat: Uint8Array | undefined;
  /** Each frame's contents as the last copy saw them, shared between copies; absent once written to. */
  private saved: (Uint8Array | undefined)[] = [];

  constructor(readonly frames: number) {}

  get bytes(): Uint8Array {
    return this.flat ?? this.grow();
  }

  writable(frame: number): Uint8Array {
    const { bytes } = this;
    while (this.saved.length <= frame) this.saved.push(undefined);
    this.saved[frame] = undefined;
    return frame << PAGE_SHIFT < bytes.length ? bytes : this.grow();
  }

  [COPY](): this {
    const copy = new PhysicalMemory(this.frames);
    this.saved = this.saved.map((page, frame) => page ?? this.bytes.slice(frame * PAGE_SIZE, (frame + 1) * PAGE_SIZE));
    copy.saved = [...this.saved];
    this.epoch++;
    return copy as this;
  }

  private grow(): Uint8Array {
    const frames = Math.min(this.frames, Math.max(FIRST_FRAMES, 2 * this.saved.length));
    const grown = new Uint8Array(frames * PAGE_SIZE);
    if (this.flat) grown.set(this.flat);
    else this.saved.forEach((page, frame) => page && grown.set(page, frame * PAGE_SIZE));
    this.epoch++;
    return (this.flat = grown);
  }
}
