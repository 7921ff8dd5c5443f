// Where the scripts find things and put things.

import { homedir } from 'node:os';
import path from 'node:path';

export const ROOT = path.resolve(__dirname, '../..');
export const DIST = path.join(ROOT, 'dist');
/** Scratch files of the build and the tests. */
export const OUT = path.join(ROOT, 'out');
export const EXAMPLES = path.join(ROOT, 'examples');
export const CLI = path.join(DIST, 'cli.js');
/** The build writes this last, so it is there only if the build was finished. */
export const BUILT_LAST = path.join(DIST, 'third-party-notices.txt');
export const VSIX = path.join(ROOT, 'bachpoint.vsix');

/** Large downloads are kept outside the checkout, so that every clone shares them. */
export const CACHE = path.resolve(
  process.env.BACHPOINT_CACHE ?? path.join(process.env.XDG_CACHE_HOME ?? path.join(homedir(), '.cache'), 'bachpoint'),
);

/** What a new user sees first, in `EXAMPLES`. */
export const FIRST_EXAMPLE = 'getblk-3-delayed-write.guest';
