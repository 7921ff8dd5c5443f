// The diagrams of one run. It watches the run for its timeline, and makes the model of any diagram at a stop.
import { situationTitle } from '../catalogue';
import { blockMap } from './block-map';
import { buffers } from './buffers';
import { framesOf, type Diagram, type Stop } from './diagram';
import { disk } from './disk';
import { files } from './files';
import { mounts } from './mounts';
import { pages } from './pages';
import { processes } from './processes';
import { requests } from './requests';
import { timeline } from './timeline';
import { Recorder } from './timeline/recorder';

export type * from './block-map';
export type * from './buffers';
export type * from './disk';
export * from './disk-map';
export type * from './files';
export type * from './mounts';
export type * from './pages';
export type * from './processes';
export type * from './requests';
export type * from './timeline';

/** Of two that fit a frame, the first is shown. */
const DIAGRAMS = { blockMap, disk, mounts, buffers, files, processes, pages, requests, timeline };

export type DiagramName = keyof typeof DIAGRAMS;
export const DIAGRAM_NAMES = Object.keys(DIAGRAMS) as readonly DiagramName[];
export type ModelOf<Name extends DiagramName> = ReturnType<(typeof DIAGRAMS)[Name]['model']>;
export type OptionsOf<Name extends DiagramName> = Parameters<(typeof DIAGRAMS)[Name]['model']>[1];

export interface DiagramQuery {
  readonly name: DiagramName;
  /** If another diagram fits the algorithm at hand, that one is wanted. */
  readonly follow?: boolean;
  readonly options?: { readonly [Name in DiagramName]?: OptionsOf<Name> };
}

/** Where the kernel has stopped. */
export interface Place {
  readonly pid: number;
  /** Outermost first. A system call has parentheses, since an algorithm may have the same name. */
  readonly routines: readonly string[];
  readonly situation?: string;
}

export interface DiagramAnswer<Name extends DiagramName = DiagramName> {
  readonly name: Name;
  readonly model: ModelOf<Name>;
  readonly step: number;
  /** Absent in user mode. */
  readonly place?: Place;
}

export class Diagrams extends Recorder {
  answer({ name: asked, follow, options }: DiagramQuery): DiagramAnswer {
    const machine = this.machine();
    const stop: Stop = { machine, kernel: machine.kernel, frames: framesOf(machine.kernel), log: this.log };
    const name = (follow && fitting(stop)) || asked;
    const diagram: Diagram<ModelOf<DiagramName>> = DIAGRAMS[name];
    return { name, model: diagram.model(stop, options?.[name] ?? {}), step: machine.step, place: placeOf(stop) };
  }
}

function fitting({ frames }: Stop): DiagramName | undefined {
  return frames.map((frame) => DIAGRAM_NAMES.find((name) => DIAGRAMS[name].fits(frame))).find(Boolean);
}

function placeOf({ frames }: Stop): Place | undefined {
  if (frames.length === 0) return undefined;
  const [{ pid, mark }] = frames;
  const routines = frames.map(({ routine: { name, kind } }) => (kind === 'syscall' ? `${name}()` : name)).reverse();
  return { pid, routines, situation: mark.situation && situationTitle(mark.situation) };
}
