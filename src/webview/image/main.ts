// The entry point of a disk image's page.
import * as l10n from '@vscode/l10n';
import { h, render } from 'preact';
import type { ImageQuery } from '../../adapter/protocol-disks';
import type { FromImagePage, ToImagePage } from '../messages';
import { ImagePage, type Answers } from './page';

declare function acquireVsCodeApi(): { postMessage(message: FromImagePage): void };

const host = acquireVsCodeApi();
const answers: Answers = {};
/** The latest of each kind. The answer to an earlier one is dropped. */
const asked = new Map<string, ImageQuery>(
  ([{ kind: 'map' }, { kind: 'file', path: '' }, { kind: 'check' }] as const).map((query) => [query.kind, query]),
);

function send(kind: 'ask' | 'open', query: ImageQuery): void {
  if (kind === 'ask') asked.set(query.kind, query);
  host.postMessage({ kind, query });
}

addEventListener('message', ({ data }: MessageEvent<ToImagePage>) => {
  if (data.kind === 'start') {
    l10n.config({ contents: data.bundle });
    for (const query of asked.values()) send('ask', query);
  } else if (JSON.stringify(asked.get(data.query.kind)) === JSON.stringify(data.query)) {
    answers[data.query.kind] = { ...data.answer, path: data.query.kind === 'file' ? data.query.path : '' };
  }
  render(h(ImagePage, { answers, send }), document.body);
});
host.postMessage({ kind: 'ready' });
