// The files of the computer that Node runs on.
import { isUtf8 } from 'node:buffer';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Refusal } from '../engine';
import { cannot, IS_A_FOLDER, NOT_A_FILE_NAME, NOT_REGULAR, TOO_LARGE, type HostFiles } from './files';
import { readTree } from './folder';
import { openImage, saveImage } from './images';
import { causeOfError } from './refusals';
import { keyOfUri } from './uris';

const UNCLEAR: Refusal = { refused: 'there is no telling where it leads' };

export const NODE_FILES: HostFiles = {
  separator: path.sep,
  uriOf(given, folder) {
    const file = given.startsWith('file://') ? fileOf(given) : undefined;
    return pathToFileURL(path.resolve((folder && fileOf(folder)) ?? '', file ?? given)).href;
  },
  pathOf: (uri) => fileOf(uri) ?? uri,
  keyOf: (uri) => keyOfUri(realUri(uri) ?? uri),
  resolve: async (uri) => realUri(uri) ?? (fileOf(uri) ? UNCLEAR : NOT_A_FILE_NAME),

  read: (uri, maxBytes) =>
    withFile(uri, (file) => {
      if (!fs.existsSync(file)) return undefined;
      const status = fs.statSync(file);
      if (!status.isFile()) return NOT_REGULAR;
      return status.size > maxBytes ? TOO_LARGE : fs.readFileSync(file);
    }),
  readTree: (uri, guestPath, options) => withFile(uri, (file) => readTree(file, guestPath, options), 'copy'),
  openImage: (uri) => withFile(uri, openImage, 'read'),

  checkSave: (uri) =>
    withFile(uri, (file) => {
      fs.accessSync(path.dirname(file), fs.constants.W_OK);
      return fs.statSync(file, { throwIfNoEntry: false })?.isDirectory() ? IS_A_FOLDER : undefined;
    }),
  saveImage: (uri, disk) => withFile(uri, (file) => saveImage(file, disk), 'write'),
};

/** With no `verb`, a refusal gives the cause alone. */
async function withFile<T>(uri: string, action: (file: string) => T, verb?: string): Promise<T | Refusal> {
  const file = fileOf(uri);
  if (file === undefined) return verb ? cannot(verb, uri, NOT_A_FILE_NAME) : NOT_A_FILE_NAME;
  try {
    return action(file);
  } catch (error) {
    return verb ? cannot(verb, file, causeOfError(error)) : causeOfError(error);
  }
}

function fileOf(uri: string): string | undefined {
  try {
    const file = fileURLToPath(uri);
    return file.includes('\0') ? undefined : file;
  } catch {
    return undefined;
  }
}

function realUri(uri: string): string | undefined {
  const file = fileOf(uri);
  const real = file && realPath(file);
  return real && pathToFileURL(real).href;
}

/** As far as the path exists. Nothing if it is there and cannot be spelt out, as it might then lead anywhere. */
function realPath(file: string): string | undefined {
  try {
    const bytes = fs.realpathSync.native(file, 'buffer');
    return isUtf8(bytes) ? bytes.toString() : undefined;
  } catch {
    const parent = path.dirname(file);
    if (parent === file) return file;
    const folder = fs.existsSync(file) ? undefined : realPath(parent);
    return folder && path.join(folder, path.basename(file));
  }
}
