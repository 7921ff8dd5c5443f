// How a tree of made-up files, such as /proc, is declared. Nodes are made afresh for each operation and never kept, so
// they may be closures over the machine's state.
import { E, type Errno } from '../../../abi/errors';
import { atOnce, type Steps } from '../../observe/probe';
import type { OpenFile } from '../files/open-file';
import type { Inode } from '../inodes/inode';

export interface DirectoryNode {
  readonly kind: 'directory';
  readonly permissions?: number;
  /** Of all that lies under it, too. Otherwise it is root's. */
  readonly owner?: { readonly uid: number; readonly gid: number };
  /** Fewer than MAX_NAMES, and always the same ones in the same order. */
  readonly named?: () => Entries;
  /** Entries that come and go, and whose names are numbers below `limit`. */
  readonly numbered?: { readonly limit: number; all(): number[]; at(number: number): PseudoNode | undefined };
}

/** Its text is made when a process reads from its start. */
export interface TextNode {
  readonly kind: 'text';
  readonly permissions?: number;
  read(): string | Errno;
  /** Takes all that one write gives, without the blanks around it. */
  write?(text: string): Steps<Errno | undefined>;
}

export interface BytesNode {
  readonly kind: 'bytes';
  readonly permissions: number;
  read(offset: number, count: number): Uint8Array | Errno;
  write(offset: number, bytes: Uint8Array): Steps<number | Errno>;
}

/** A magic link has a `target`, and leads there whatever its text says. */
export interface Link {
  readonly text: string;
  readonly target?: Inode | OpenFile;
}

export interface LinkNode {
  readonly kind: 'link';
  readonly permissions?: number;
  read(): Link | Errno;
}

export type PseudoNode = DirectoryNode | TextNode | BytesNode | LinkNode;
export type Entries = Readonly<Record<string, PseudoNode>>;

export const MAX_NAMES = 64;

export function directory(named: () => Entries): DirectoryNode {
  return { kind: 'directory', named };
}

export function lines(read: () => readonly string[]): TextNode {
  return { kind: 'text', read: () => [...read(), ''].join('\n') };
}

export function link(text: () => string): LinkNode {
  return { kind: 'link', read: () => ({ text: text() }) };
}

/** A whole number that root may change. `set` must put it into effect. */
export function tunable(least: number, most: number, get: () => number, set: (value: number) => void): TextNode {
  return {
    ...lines(() => [String(get())]),
    write(text) {
      if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most) return atOnce(E.EINVAL);
      set(Number(text));
      return atOnce(undefined);
    },
  };
}
