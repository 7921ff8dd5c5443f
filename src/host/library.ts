import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeLibrary, type Library } from '../engine';

/** The guest's headers and C library, which the build leaves beside the bundle. */
export function loadLibrary(folder = __dirname): Library {
  return decodeLibrary(readFileSync(join(folder, 'library.bin')));
}
