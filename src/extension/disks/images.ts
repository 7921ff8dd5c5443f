// Asks about a disk image. That is done apart from the editor, which no image can then hold up.

import type { Uri } from 'vscode';
import type { ImageAnswer, ImageQuery } from '../../adapter/protocol-disks';
import { messages } from '../messages';
import { phrasebook } from '../phrasebook';
import type { Platform } from '../platform/platform';

const TIME_LIMIT_MILLISECONDS = 120_000;

export async function askImage(platform: Platform, image: Uri, query: ImageQuery): Promise<ImageAnswer> {
  const answer = await platform.inspect(image, query, TIME_LIMIT_MILLISECONDS).catch(() => undefined);
  if (!answer) return { refused: messages.imageFailed() };
  const words = await phrasebook();
  const findings = answer.findings?.map((finding) => ({
    ...finding,
    text: words.translate(finding.text),
    explanation: words.say(finding.explanation),
    remedy: words.say(finding.remedy),
  }));
  return { ...answer, findings, refused: answer.refused && words.translate(answer.refused) };
}
