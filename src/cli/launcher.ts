// Becomes dist/cli.js. It starts the real bundle with V8's compiled code, if there is any, which spares a cold Node
// the parsing. The build leaves that code beside the bundle. A host with another V8, such as the editor, names a folder
// of its own in BACHPOINT_CODE_CACHE, and the first run fills it.

import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';

/** Set by the build. V8 itself only checks that the source is as long as the one that it compiled. */
declare const BUNDLE_HASH: string;

const CACHE_ENDING = '.v8';
const WARM_UP_MILLISECONDS = 2000;

function readCache(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

function writeCache(file: string, script: Script): void {
  const folder = path.dirname(file);
  try {
    mkdirSync(folder, { recursive: true });
    const outdated = readdirSync(folder).filter((name) => name.endsWith(CACHE_ENDING));
    for (const name of outdated) rmSync(path.join(folder, name));
    writeFileSync(`${file}.${process.pid}`, script.createCachedData());
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // The next start is slower, and nothing more.
  }
}

const bundle = path.join(__dirname, 'bachpoint.js');
const ownFolder = process.env.BACHPOINT_CODE_CACHE;
// V8 takes code from another system, as when Windows and WSL share a checkout, and then crashes.
const cacheName = `bachpoint-${BUNDLE_HASH}-${process.platform}-${process.arch}${CACHE_ENDING}`;
const cacheFile = path.join(ownFolder ?? __dirname, cacheName);
const cachedData = readCache(cacheFile);
const source = `(function (require, module, __filename, __dirname) {${readFileSync(bundle, 'utf8')}\n})`;
const script = new Script(source, { filename: bundle, cachedData });

if (ownFolder !== undefined && (cachedData === undefined || script.cachedDataRejected)) {
  // Not at once, so that it holds the functions that a run needs; and not only at exit, as an editor may kill us.
  const write = (): void => writeCache(cacheFile, script);
  process.once('exit', write);
  setTimeout(write, WARM_UP_MILLISECONDS).unref();
}
script.runInThisContext()(require, module, bundle, __dirname);
