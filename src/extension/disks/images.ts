// Asks the command line about a disk image, so that the editor never reads one itself, however large it is.

import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { ImageAnswer, ImageQuery } from '../../adapter/protocol-disks';
import type { Installation } from '../installation';
import { messages } from '../messages';

const LIMITS = { maxBuffer: 64 << 20, timeout: 120_000 };

export async function askImage(installation: Installation, image: string, query: ImageQuery): Promise<ImageAnswer> {
  const { command, args, env } = installation.commandLine('inspect');
  try {
    const options = { ...LIMITS, env: { ...process.env, ...env } };
    return JSON.parse((await promisify(execFile)(command, [...args, image, JSON.stringify(query)], options)).stdout);
  } catch {
    return { refused: messages.imageFailed() };
  }
}
