import { librarySource, type Library } from '../../compiler';
import { headerNameOf } from '../../compiler/source/uri';
import type { Without } from '../../kernel/observe/safeguards';
import { listingText, routineListedAt } from '../catalogue';

/** The text of a listing, a guest header or a source of libc's. */
export function documentAt(uri: string, library: Library, without?: Without): string | undefined {
  const routine = routineListedAt(uri);
  if (routine) return listingText(routine, without);
  return library.headers.get(headerNameOf(uri) ?? '') ?? librarySource(library, uri);
}
