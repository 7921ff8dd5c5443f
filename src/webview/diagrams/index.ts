// Every diagram's drawing, in the order of their tabs.
import type { DiagramName, ModelOf, OptionsOf } from '../../adapter/protocol-diagrams';
import type { Drawing, Scene } from '../scene/scene';
import { blockMap } from './block-map';
import { buffers } from './buffers';
import { disk } from './disk';
import { files } from './files';
import { mounts } from './mounts';
import { pages } from './pages';
import { processes } from './processes';
import { requests } from './requests';
import { timeline } from './timeline';

const DRAWINGS: { readonly [Name in DiagramName]: Drawing<ModelOf<Name>, OptionsOf<Name>> } = {
  buffers,
  files,
  blockMap,
  disk,
  requests,
  mounts,
  processes,
  pages,
  timeline,
};

export const DIAGRAM_NAMES = Object.keys(DRAWINGS) as DiagramName[];

interface AnyDrawing {
  draw(model: ModelOf<DiagramName>, width: number, options: object): Scene;
  readonly fleeting?: readonly string[];
}

export function drawingOf(name: DiagramName): AnyDrawing {
  return DRAWINGS[name];
}
