// Compares URIs, which every client spells in its own way.

/** Scheme and authority, then the names of the path. Escapes and the case of a drive letter make no difference. */
function partsOf(uri: string): string[] {
  const [, scheme = '', authority = '', path] = /^(?:([^:/]+):)?(?:\/\/([^/]*))?([^?#]*)/.exec(uri) ?? [];
  const names = readable(path).split('/').filter(Boolean);
  if (/^[a-z]:$/i.test(names.at(0) ?? '')) names[0] = names[0].toLowerCase();
  return [`${scheme}://${readable(authority)}`.toLowerCase(), ...names];
}

/** Without its escapes. Those that are not UTF-8 stay. */
export function readable(text: string): string {
  return text.replace(/%[0-7][\da-f]|(%[89a-f][\da-f])+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** The names that lead from a folder down to a URI, or nothing if it lies outside. */
export function namesWithin(folder: string, uri: string): string[] | undefined {
  const [above, parts] = [partsOf(folder), partsOf(uri)];
  const names = parts.slice(above.length);
  return above.every((part, index) => part === parts[index]) && !names.some(goesUp) ? names : undefined;
}

const goesUp = (name: string): boolean => name.split('\\').includes('..');

/** The two forms of an accent make no difference either. */
export function keyOfUri(uri: string): string {
  return partsOf(uri).join('/').normalize('NFC');
}
