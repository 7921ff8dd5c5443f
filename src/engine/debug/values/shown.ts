import type { WatchedVariable } from '../breakpoints/changes';

/** A value as the Variables pane shows it. It is good only until the machine runs on. */
export interface Shown {
  readonly name: string;
  readonly value: string;
  /** Which of the two are words of ours, and not the guest's or an expression's. */
  readonly prose?: readonly ('name' | 'value')[];
  readonly type?: string;
  /** An expression that gives it. */
  readonly expression?: string;
  /** How many elements it has, if it is an array. Its children can then be asked for a page at a time. */
  readonly length?: number;
  readonly children?: (start: number, count: number) => Shown[];
  /** What a data breakpoint on it watches: guest memory, or a row by its breakpoint's text. */
  readonly watch?: WatchedVariable | string;
}
