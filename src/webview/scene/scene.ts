// A scene is a diagram as plain data: a pure function lays it out, and one renderer animates it, explains it,
// gives it to the keyboard and exports it. Whatever keeps its id from one scene to the next moves rather than jumps.
import type { Ink } from './inks';

export interface Style {
  readonly fill?: Ink;
  readonly stroke?: Ink;
  readonly thickness?: number;
  readonly dash?: string;
  /** Drawn over the fill, so that colour is never the only sign. */
  readonly hatched?: boolean;
}

export interface TextStyle {
  readonly size?: number;
  readonly ink?: Ink;
  readonly anchor?: 'start' | 'middle' | 'end';
  readonly bold?: boolean;
  readonly code?: boolean;
  /** It runs uphill, so that names can stand close together. */
  readonly slanted?: boolean;
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export type Shape =
  | ({ readonly kind: 'box'; readonly radius: number } & Box & Style)
  | ({ readonly kind: 'path'; readonly path: string } & Style)
  /** `y` is the middle of the line. */
  | ({ readonly kind: 'text'; readonly text: string; readonly x: number; readonly y: number } & TextStyle);

export type Action<Options = object> =
  | { readonly kind: 'reveal'; readonly table: string; readonly row: string }
  /** The options are set as well. */
  | { readonly kind: 'travel'; readonly step: number; readonly options: Options }
  | { readonly kind: 'set'; readonly options: Options };

export interface Item extends Box {
  readonly id: string;
  /** Measured from its top left corner. */
  readonly shapes: readonly Shape[];
  /** Its name, then sentences on it, for hovers and screen readers. Without them it is only decoration. */
  readonly explanation?: readonly string[];
  readonly action?: Action;
  /** It is marked as changed when this differs from the last stop's. */
  readonly state?: string;
  /** The algorithm at hand is working on it. */
  readonly current?: boolean;
  readonly faded?: boolean;
}

export interface Link extends Style {
  readonly id: string;
  readonly path: string;
  readonly stroke: Ink;
  readonly arrow?: boolean;
  /** The items that it joins. It stands out while the pointer is on a chain of links that it is part of. */
  readonly from?: string;
  readonly to?: string;
  readonly faded?: boolean;
}

export type Control =
  | {
      readonly kind: 'button';
      readonly text: string;
      readonly label: string;
      /** Presses it from anywhere in the diagram. */
      readonly key?: string;
      /** Absent while it is disabled. */
      readonly options?: object;
    }
  | {
      readonly kind: 'choice';
      readonly label: string;
      readonly choices: readonly { readonly text: string; readonly options: object; readonly chosen: boolean }[];
    };

export interface Scene {
  /** Scenes of different subjects, such as two disks, are not compared for changes. */
  readonly subject?: string;
  /** From back to front. */
  readonly backdrop?: readonly Item[];
  readonly links: readonly Link[];
  readonly items: readonly Item[];
  /** Links that cross items rather than pass behind them. */
  readonly crossings?: readonly Link[];
  readonly controls?: readonly Control[];
}

/** One diagram. It draws within `width` where it can, and is as tall as it needs to be. */
export interface Drawing<Model, Options> {
  draw(model: Model, width: number, options: Options): Scene;
  /** The options that hold for one stop only. */
  readonly fleeting?: readonly (keyof Options)[];
}

export const MARGIN = 12;

export const rightOf = ({ x, width }: Box): number => x + width;
export const bottomOf = ({ y, height }: Box): number => y + height;
export const centreOf = ({ x, y, width, height }: Box): [number, number] => [x + width / 2, y + height / 2];
export const lowest = (boxes: readonly Box[], top = 0): number =>
  boxes.reduce((low, box) => Math.max(low, bottomOf(box)), top);

export function sizeOf({ backdrop = [], items }: Scene): { width: number; height: number } {
  const all = [...backdrop, ...items];
  return { width: all.reduce((far, item) => Math.max(far, rightOf(item)), 0) + MARGIN, height: lowest(all) + MARGIN };
}

/** The ids of the items that are new or different. */
export function changesBetween(before: Scene | undefined, after: Scene): Set<string> {
  if (!before || before.subject !== after.subject) return new Set();
  const states = new Map(before.items.map(({ id, state }) => [id, state]));
  return new Set(
    after.items.filter(({ id, state }) => state !== undefined && state !== states.get(id)).map(({ id }) => id),
  );
}
