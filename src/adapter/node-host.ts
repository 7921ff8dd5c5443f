// The adapter's host under Node.
import type { Writable } from 'node:stream';
import type { Library } from '../engine';
import { NODE_FILES } from '../host/node-files';
import { startThreads } from '../host/threads';
import { pacingWith, type AdapterHost } from './host';

/** `output` is the stream to the client. */
export function nodeHost(library: Library, output: Writable, close: () => void): AdapterHost {
  const pacing = pacingWith(
    (next) => void (output.writableNeedDrain ? output.once('drain', next) : setImmediate(next)),
  );
  return { library, close, pacing, files: NODE_FILES, startThreads };
}
