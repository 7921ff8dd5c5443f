// For words that are not the extension's own, and have not come through an adapter.

import { env } from 'vscode';
import { loadPhrasebook } from '../l10n/load';
import type { Phrasebook } from '../l10n/phrasebook';

let loaded: Promise<Phrasebook> | undefined;

export function phrasebook(): Promise<Phrasebook> {
  return (loaded ??= loadPhrasebook(env.language));
}
