// The entry point of the diagrams' page.
import * as l10n from '@vscode/l10n';
import { h, render } from 'preact';
import type { ToPage } from './messages';
import { Page } from './page/page';
import { Store, type Host } from './page/store';

declare function acquireVsCodeApi(): Host;

const store = new Store(acquireVsCodeApi(), () => render(h(Page, { store }), document.body));

addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
  if (data.kind === 'translations') l10n.config({ contents: data.bundle });
  else store.receive(data);
});
store.send({ kind: 'ready' });
