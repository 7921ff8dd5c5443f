// A disk drive: it moves one run of bytes at a time, and takes longer the further its head has to go.
import type { Choices } from './choices';
import type { Storage } from './storage';

export type Direction = 'reading' | 'writing';

/** From a first byte to the one after the last. */
export type ByteRange = readonly [start: number, end: number];

export const SECTOR_SIZE = 512;

// In microseconds.
const ROTATION = 2000;
const LONGEST_SEEK = 8000;
const TRANSFER_PER_KIBIBYTE = 100;
const DELAY_STEP = 500;

const DELAY_OPTIONS = 8;

export class Disk {
  reads = 0;
  writes = 0;
  /** A transfer that touches one of these fails whole. */
  readonly badRanges: ByteRange[] = [];
  /** The byte after the last one moved. */
  private head = 0;

  constructor(
    readonly storage: Storage,
    private readonly choices: Choices,
  ) {}

  /** How long a transfer that starts now will take. */
  latency(offset: number, length: number): number {
    const distance = Math.min(1, Math.abs(offset - this.head) / this.storage.size);
    const positioning = offset === this.head ? 0 : ROTATION + LONGEST_SEEK * distance;
    const delay = DELAY_STEP * this.choices.choose('disk-delay', DELAY_OPTIONS);
    return Math.ceil(positioning + delay + (TRANSFER_PER_KIBIBYTE * length) / 1024);
  }

  /** Moves the bytes, all at the end of the transfer's time, and says whether it could. */
  transfer(direction: Direction, offset: number, bytes: Uint8Array): boolean {
    if (offset + bytes.length > this.storage.size) return false;
    this.head = offset + bytes.length;
    if (this.badRanges.some(([start, end]) => start < this.head && offset < end)) return false;
    if (direction === 'reading') {
      this.reads++;
      this.storage.read(offset, bytes);
    } else {
      this.writes++;
      this.storage.write(offset, bytes);
    }
    return true;
  }
}
