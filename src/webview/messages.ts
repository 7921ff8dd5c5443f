// What the pages and the extension say to each other.
import type { DiagramAnswer, DiagramQuery } from '../adapter/protocol-diagrams';
import type { ImageAnswer, ImageQuery } from '../adapter/protocol-disks';

export interface RunStatus {
  readonly state: 'idle' | 'running' | 'stopped';
  /** Tells one run from another. */
  readonly run: string;
}

export type ToPage =
  | { readonly kind: 'translations'; readonly bundle: Record<string, string> }
  | { readonly kind: 'status'; readonly status: RunStatus }
  | { readonly kind: 'answer'; readonly ticket: number; readonly answer: DiagramAnswer }
  | { readonly kind: 'failure'; readonly ticket: number; readonly message: string };

export type FromPage =
  | { readonly kind: 'ready' | 'openExample' }
  | { readonly kind: 'query'; readonly ticket: number; readonly query: DiagramQuery }
  | { readonly kind: 'reveal'; readonly table: string; readonly row: string }
  | { readonly kind: 'travel'; readonly step: number }
  | { readonly kind: 'save'; readonly name: string; readonly svg: string };

export type ToImagePage =
  /** Sent again whenever the image has changed. */
  | { readonly kind: 'start'; readonly bundle: Record<string, string> }
  | { readonly kind: 'answer'; readonly query: ImageQuery; readonly answer: ImageAnswer };

/** The answer to `ask` comes back to the page; that to `open` is shown as a document. */
export type FromImagePage = { readonly kind: 'ready' } | { readonly kind: 'ask' | 'open'; readonly query: ImageQuery };
