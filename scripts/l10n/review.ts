// Compares a file of translations with the English that it is for.

import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Translations } from '../../src/l10n/phrasebook';
import { PLACEHOLDER } from '../../src/l10n/template';
import { ROOT } from '../support/paths';
import type { Part } from './english';

/** What a translation must keep: code in backquotes, constants such as ENOENT, and names such as ext2_new_inode. */
const CODE = /`[^`]+`|\b(?:E[A-Z0-9]{3,}|SIG[A-Z0-9]+|[A-Za-z0-9]+_\w+)\b/g;

export interface Review {
  readonly missing: string[];
  /** Their English has changed or gone. */
  readonly stale: string[];
  /** Their placeholders or their code are not those of the English. */
  readonly mismatched: string[];
}

export function readTranslations(file: string): Translations {
  return JSON.parse(readFileSync(path.join(ROOT, file), 'utf8'));
}

function fixedParts(text: string): string {
  const placeholders = [...text.matchAll(PLACEHOLDER)].map(([, index]) => index);
  return [...new Set([...placeholders, ...(text.match(CODE) ?? [])])].sort().join(' ');
}

export function review({ texts, allows }: Part, translations: Translations): Review {
  const [wanted, have] = [new Set(texts), new Map(Object.entries(translations))];
  return {
    missing: texts.filter((english) => !have.get(english)),
    stale: [...have.keys()].filter((english) => !wanted.has(english) && !(have.get(english) && allows?.(english))),
    mismatched: [...have].flatMap(([english, text]) =>
      text && fixedParts(english) !== fixedParts(text) ? english : [],
    ),
  };
}
