// Answers one question about a disk image. It reads only what that takes, and writes nothing.
import { Storage, type BlockSource } from '../../hardware/storage';
import { checkFileSystem, isRefusal, type Finding, type Refusal } from '../../kernel/fs/tools';
import { openRawVolume } from '../../kernel/fs/tools/formats';
import { Volume } from '../../kernel/fs/tools/volume';
import { mapOfVolume, type DiskMap } from '../diagrams/disk-map';
import { describeBlocks } from './blocks';
import { fileOnVolume, type FileContents } from './files';

export { fileInKernel, type FileContents, type ListedFile } from './files';
export type { Finding };

export type ImageQuery =
  | { readonly kind: 'map'; readonly block?: number }
  | { readonly kind: 'check' }
  | { readonly kind: 'file'; readonly path: string }
  | { readonly kind: 'blocks'; readonly first: number; readonly count: number };

export interface ImageAnswer extends FileContents, Partial<Refusal> {
  readonly map?: DiskMap;
  readonly findings?: readonly Finding[];
}

export function inspectImage(source: BlockSource, query: ImageQuery): ImageAnswer {
  if (query.kind === 'check') return { findings: checkFileSystem(Storage.over(source)) };
  const raw = openRawVolume(Storage.over(source));
  if (isRefusal(raw)) return raw;
  switch (query.kind) {
    case 'map':
      return { map: mapOfVolume(new Volume(raw), { block: query.block }) };
    case 'file':
      return fileOnVolume(new Volume(raw), String(query.path));
    case 'blocks':
      return { text: describeBlocks(raw, query.first, query.count) };
    default:
      return { refused: 'the kind of a query is "map", "check", "file" or "blocks"' };
  }
}
