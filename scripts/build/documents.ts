// What the extension shows while no adapter is running: the listings, the sources, the guest headers and the examples.

import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { URI_SCHEME, type Catalogue } from '../../src/adapter/protocol';
import { decodeLibrary, librarySources } from '../../src/compiler';
import { catalogueEntries } from '../../src/engine/catalogue';
import { DIST, EXAMPLES } from '../support/paths';
import { LIBRARY_FILE } from './userland';

/** Read back from the library, so that the text shown is the text that was compiled, generated files and all. */
function guestSources(): Record<string, string> {
  const library = decodeLibrary(readFileSync(LIBRARY_FILE));
  const sources = librarySources(library).filter(({ uri }) => uri.startsWith(`${URI_SCHEME}:`));
  return Object.fromEntries([
    ...sources.map(({ uri, text }) => [new URL(uri).pathname, text]),
    ...[...library.headers].map(([name, text]) => [`/include/${name}`, text]),
  ]);
}

function exampleFiles(): string[] {
  const names = readdirSync(EXAMPLES, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => statSync(path.join(EXAMPLES, name)).isFile());
  return files.map((name) => name.replaceAll(path.sep, '/')).sort();
}

export function writeDocuments(): void {
  const catalogue: Catalogue = { entries: catalogueEntries() };
  writeFileSync(path.join(DIST, 'catalogue.json'), JSON.stringify(catalogue));
  writeFileSync(path.join(DIST, 'sources.json'), JSON.stringify(guestSources()));
  writeFileSync(path.join(DIST, 'examples.json'), JSON.stringify(exampleFiles()));
}
