export { decodeLibrary, encodeLibrary, type Library, librarySource, makeLibrary } from './library';
export { link, type LinkOptions } from './link';
export type { ObjectFile } from './object';
export { decodeProgram, encodeProgram, type Program } from './program';
export type { LinkError } from './resolve';
