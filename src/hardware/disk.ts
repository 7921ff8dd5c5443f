// A disk drive. To move a run of bytes it seeks to their cylinder, waits for their first sector to come round, and
// lets them pass under the head. Its tracks are skewed, so that a run loses no time in going on to the next.
import type { Choices } from './choices';
import type { Storage } from './storage';

export type Direction = 'reading' | 'writing';

/** From a first byte to the one after the last. */
export type ByteRange = readonly [start: number, end: number];

export const SECTOR_SIZE = 512;
export const SECTORS_PER_TRACK = 32;
export const HEADS = 2;
const CYLINDER_SIZE = HEADS * SECTORS_PER_TRACK * SECTOR_SIZE;

// In microseconds. A turn takes 4 ms, which is 15,000 to the minute.
const SECTOR_TIME = 125;
const SETTLING = 1000;
const FULL_STROKE = 7000;
const DELAY_STEP = 500;

const DELAY_OPTIONS = 8;

export const cylinderOf = (offset: number): number => Math.floor(offset / CYLINDER_SIZE);

/** All three are counted from 0. */
export function addressOf(offset: number): { cylinder: number; head: number; sector: number } {
  const sector = Math.floor(offset / SECTOR_SIZE);
  const track = Math.floor(sector / SECTORS_PER_TRACK);
  return { cylinder: cylinderOf(offset), head: track % HEADS, sector: sector % SECTORS_PER_TRACK };
}

export class Disk {
  reads = 0;
  writes = 0;
  /** A transfer that touches one of these fails whole. */
  readonly badRanges: ByteRange[] = [];
  /** The byte after the last one moved. */
  head = 0;

  constructor(
    readonly storage: Storage,
    private readonly choices: Choices,
  ) {}

  get cylinders(): number {
    return Math.ceil(this.storage.size / CYLINDER_SIZE);
  }

  /** The arm speeds up for half of its way and slows down for the rest, so the time goes with the root of the way. */
  seekTime(offset: number, from = this.head): number {
    const distance = Math.abs(cylinderOf(offset) - cylinderOf(from));
    return distance === 0 ? 0 : Math.ceil(SETTLING + FULL_STROKE * Math.sqrt(Math.min(1, distance / this.cylinders)));
  }

  /** How long after a moment the sector at an offset next begins to pass under the head. */
  rotationTime(offset: number, moment: number): number {
    const turn = SECTORS_PER_TRACK * SECTOR_TIME;
    return (this.transferTime(offset % (SECTORS_PER_TRACK * SECTOR_SIZE)) + turn - (moment % turn)) % turn;
  }

  transferTime(length: number): number {
    return Math.ceil(length / SECTOR_SIZE) * SECTOR_TIME;
  }

  /** How long a transfer that starts at a moment will take. */
  latency(offset: number, length: number, start: number): number {
    const seek = this.seekTime(offset);
    const delay = DELAY_STEP * this.choices.choose('disk-delay', DELAY_OPTIONS);
    return seek + this.rotationTime(offset, start + seek) + this.transferTime(length) + delay;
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
