// The adapter's host under Node.
import { realpathSync } from 'node:fs';
import * as path from 'node:path';
import type { Writable } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Library } from '../engine';
import { NodeLaunchHost } from '../host/launch-host';
import type { AdapterHost } from './host';

/** `output` is the stream to the client. */
export function nodeHost(library: Library, output: Writable, close: () => void): AdapterHost {
  return {
    library,
    close,
    pacing: {
      now: () => performance.now(),
      soon: (callback) => void (output.writableNeedDrain ? output.once('drain', callback) : setImmediate(callback)),
      after(milliseconds, callback) {
        const timer = setTimeout(callback, milliseconds);
        return () => clearTimeout(timer);
      },
    },
    openFiles: (folder, options) => new NodeLaunchHost(path.resolve(folder ?? path.dirname(options.files[0])), options),
    uriOf: (file) => pathToFileURL(file).href,
    pathOf: (uri) => pathOf(uri) ?? uri,
    keyOf,
  };
}

function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** Links, the case of a drive letter, escapes and the two forms of an accent all make no difference. */
function keyOf(uri: string): string {
  const file = pathOf(uri);
  if (file === undefined) return uri;
  return realPath(file)
    .normalize('NFC')
    .replace(/^\/?[a-z]:/i, (drive) => drive.toLowerCase());
}

function realPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file;
  }
}
