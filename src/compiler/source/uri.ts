// Files are named by URI. These helpers also take a bare path, which is what tests and the library's build use.

const HEADER_FOLDER = 'bachpoint:/include/';
const SCHEME_AND_AUTHORITY = /^[a-z][a-z\d+.-]+:(?:\/\/[^/]*)?/i;

export function headerUri(name: string): string {
  return HEADER_FOLDER + name;
}

/** The name by which a guest header is included, if the URI is one's. */
export function headerNameOf(uri: string): string | undefined {
  return uri.startsWith(HEADER_FOLDER) ? uri.slice(HEADER_FOLDER.length) : undefined;
}

export function isScript(uri: string): boolean {
  return /\.guest$/i.test(uri);
}

export function folderOf(uri: string): string {
  return uri.slice(0, uri.lastIndexOf('/') + 1);
}

export function baseNameOf(uri: string): string {
  const name = uri.slice(uri.lastIndexOf('/') + 1);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The URI of `path`, as written in an `#include`, from `folder`. Either slash separates. */
export function resolveUri(folder: string, path: string): string {
  const origin = SCHEME_AND_AUTHORITY.exec(folder)?.[0] ?? '';
  const written = path.split(/[/\\]/);
  const absolute = written[0] === '' || /^[a-z]:$/i.test(written[0]);
  const base = folder.slice(origin.length);
  const segments = absolute ? [] : base.split('/').filter((segment) => segment !== '');
  for (const segment of written) {
    if (segment === '..') segments.pop();
    else if (segment !== '.' && segment !== '') segments.push(origin ? encodeSegment(segment) : segment);
  }
  return origin + (absolute || base.startsWith('/') ? '/' : '') + segments.join('/');
}

function encodeSegment(segment: string): string {
  return encodeURIComponent(segment.replace(/\p{Surrogate}/gu, '\ufffd'));
}
