// Asks about a disk image. That is done apart from the editor, which no image can then hold up.

import type { Uri } from 'vscode';
import type { ImageAnswer, ImageQuery } from '../../adapter/protocol-disks';
import { messages } from '../messages';
import type { Platform } from '../platform/platform';

const TIME_LIMIT_MILLISECONDS = 120_000;

export function askImage(platform: Platform, image: Uri, query: ImageQuery): Promise<ImageAnswer> {
  return platform.inspect(image, query, TIME_LIMIT_MILLISECONDS).catch(() => ({ refused: messages.imageFailed() }));
}
