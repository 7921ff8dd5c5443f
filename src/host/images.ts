// Disk images on the host. One is read a piece at a time, and is only ever replaced whole.
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { BlockSource, Refusal } from '../engine/disks';
import { cannot, NOT_REGULAR, type HostImage } from './files';
import { refusingOnError } from './refusals';

const PAGE_SIZE = 4096;
const PIECE_SIZE = 256 * PAGE_SIZE;

export function openImage(path: string): HostImage | Refusal {
  return refusingOnError('read', path, () => {
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    const descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    const status = fs.fstatSync(descriptor);
    if (!status.isFile()) {
      fs.closeSync(descriptor);
      return cannot('read', path, NOT_REGULAR);
    }
    return Object.freeze({
      size: status.size,
      read: (offset: number, target: Uint8Array) => readFully(descriptor, offset, target),
      close: () => fs.closeSync(descriptor),
    });
  });
}

/** If the file has shrunk since it was opened, the rest reads as zeros. */
function readFully(descriptor: number, offset: number, target: Uint8Array): void {
  for (let done = 0; done < target.length;) {
    const count = fs.readSync(descriptor, target, done, target.length - done, offset + done);
    if (count === 0) return void target.fill(0, done);
    done += count;
  }
}

/** Writes a new file beside `path` and renames it, so that `path` is never half written. Zeros become holes. */
export function saveImage(path: string, disk: BlockSource): Refusal | undefined {
  return refusingOnError('write', path, () => {
    const present = fs.statSync(path, { throwIfNoEntry: false });
    if (present && !present.isFile()) return cannot('write', path, NOT_REGULAR);
    if (present) fs.accessSync(path, fs.constants.W_OK);
    const destination = present ? fs.realpathSync(path) : path;
    const temporary = join(dirname(destination), `.${basename(destination).slice(0, 32)}.${randomUUID()}`);
    try {
      writeNewFile(temporary, disk, present?.mode);
      fs.renameSync(temporary, destination);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
    return undefined;
  });
}

function writeNewFile(path: string, disk: BlockSource, mode: number | undefined): void {
  const descriptor = fs.openSync(path, 'wx');
  try {
    if (mode !== undefined) fs.fchmodSync(descriptor, mode & 0o777);
    fs.ftruncateSync(descriptor, disk.size);
    const piece = Buffer.alloc(PIECE_SIZE);
    for (let offset = 0; offset < disk.size; offset += PIECE_SIZE) {
      const bytes = piece.subarray(0, disk.size - offset);
      if (disk.isBlank?.(offset, bytes.length)) continue;
      disk.read(offset, bytes);
      writeSparsely(descriptor, offset, bytes);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function writeSparsely(descriptor: number, offset: number, bytes: Buffer): void {
  const zeros = Buffer.alloc(PAGE_SIZE);
  const hasData = (at: number): boolean => {
    const length = Math.min(PAGE_SIZE, bytes.length - at);
    return bytes.compare(zeros, 0, length, at, at + length) !== 0;
  };
  for (let start = 0; start < bytes.length; start += PAGE_SIZE) {
    let end = start;
    while (end < bytes.length && hasData(end)) end = Math.min(end + PAGE_SIZE, bytes.length);
    while (start < end) start += fs.writeSync(descriptor, bytes, start, end - start, offset + start);
  }
}
