import { openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { decodeLibrary, type Library } from '../engine';

/**
 * The guest's headers, C library and /bin, which the build leaves beside the bundle. A run needs little of the
 * file, so it is read as it is needed. It stays open, and so outlasts an update.
 */
export function loadLibrary(folder = __dirname): Library {
  const descriptor = openSync(join(folder, 'library.bin'), 'r');
  return decodeLibrary((offset, length) => {
    const bytes = new Uint8Array(length);
    if (readSync(descriptor, bytes, 0, length, offset) < length) throw new Error('library.bin is cut short');
    return bytes;
  });
}
