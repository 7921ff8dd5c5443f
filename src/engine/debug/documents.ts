import { librarySource, type Library } from '../../compiler';
import { headerNameOf } from '../../compiler/source/uri';
import { listingText, routineListedAt } from '../catalogue';

/** The text of a listing, a guest header or a source of libc's. */
export function documentAt(uri: string, library: Library): string | undefined {
  const routine = routineListedAt(uri);
  if (routine) return listingText(routine);
  return library.headers.get(headerNameOf(uri) ?? '') ?? librarySource(library, uri);
}
