export { decodeLibrary, encodeLibrary, type Library, librarySource, librarySources, makeLibrary } from './library';
export { link, type LinkOptions } from './link';
export type { ObjectFile } from './object';
export type { Program } from './program';
export type { LinkError } from './resolve';
