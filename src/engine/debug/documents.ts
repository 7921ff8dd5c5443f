import { librarySource, type Library } from '../../compiler';
import { headerNameOf } from '../../compiler/source/uri';
import type { Without } from '../../kernel/observe/safeguards';
import type { Phrasebook } from '../../l10n/phrasebook';
import { listingText, routineListedAt } from '../catalogue';

/** The text of a listing, a guest header or a source of libc's. */
export function documentAt(uri: string, library: Library, without?: Without, words?: Phrasebook): string | undefined {
  const routine = routineListedAt(uri);
  if (routine) return listingText(routine, without, words);
  return library.headers.get(headerNameOf(uri) ?? '') ?? librarySource(library, uri);
}
