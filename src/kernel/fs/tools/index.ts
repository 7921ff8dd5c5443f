// The offline tools: they make, recognise, read and check a file system straight on its storage, with no kernel.
export { isRefusal, type Refusal } from '../bytes';
export { checkFileSystem } from './check';
export type { Finding, FindingKind } from './check/findings';
export type { BlockRun, BlockUse } from './disk-map';
export { detectFileSystem, makeFileSystem } from './formats';
export type { Tree, TreeFile, TreeLink } from './plan';
export type { Entry, FileSystemType, MakeOptions } from './raw-volume';
export { type FileStatus, openVolume, type Volume, type VolumeSummary } from './volume';
