// Compares URIs, which every client spells in its own way.

/** Scheme and authority, then the names of the path. Escapes and the case of a drive letter make no difference. */
function partsOf(uri: string): string[] {
  const [, scheme = '', authority = '', path] = /^(?:([^:/]+):)?(?:\/\/([^/]*))?(.*)$/s.exec(uri) ?? [];
  const names = path.split('/').flatMap((name) => readable(name) || []);
  if (/^[a-z]:$/i.test(names.at(0) ?? '')) names[0] = names[0].toLowerCase();
  return [`${scheme}://${readable(authority)}`.toLowerCase(), ...names];
}

/** For a message. */
export function readable(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The names that lead from a folder down to a URI, or nothing if it lies outside. */
export function namesWithin(folder: string, uri: string): string[] | undefined {
  const [above, parts] = [partsOf(folder), partsOf(uri)];
  const names = parts.slice(above.length);
  return above.every((part, index) => part === parts[index]) && !names.includes('..') ? names : undefined;
}

/** The two forms of an accent make no difference either. */
export function keyOfUri(uri: string): string {
  return partsOf(uri).join('/').normalize('NFC');
}
