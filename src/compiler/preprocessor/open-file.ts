// A file that is being read, with the state of its `#if` groups.
import type { Diagnostics } from '../diagnostics/diagnostic';
import { Lexer } from '../lexer/lexer';
import type { Token } from '../lexer/token';
import type { Source } from '../source/location';
import { baseNameOf } from '../source/uri';

interface Group {
  readonly opening: Token;
  /** No later branch may be taken: one has been, or the whole group is being skipped. */
  settled: boolean;
  skipping: boolean;
  seenElse: boolean;
}

export class OpenFile {
  readonly lexer: Lexer;
  /** What `__FILE__` gives, and what `__LINE__` adds. `#line` changes them. */
  name: string;
  lineOffset = 0;
  skipping = false;
  private readonly groups: Group[] = [];

  constructor(
    readonly source: Source,
    private readonly diagnostics: Diagnostics,
  ) {
    this.lexer = new Lexer(source, diagnostics);
    this.name = baseNameOf(source.uri);
  }

  /** `#if`, `#ifdef` and `#ifndef`. */
  openGroup(opening: Token, holds: () => boolean): void {
    const group = { opening, settled: this.skipping, skipping: true, seenElse: false };
    this.groups.push(group);
    this.enterBranch(group, holds);
  }

  /** `#elif` and `#else`. */
  nextBranch(directive: Token, holds: () => boolean): void {
    const group = this.groups.at(-1);
    if (!group) return this.diagnostics.error(directive, `#${directive.text} without #if`);
    if (group.seenElse) this.diagnostics.error(directive, `#${directive.text} after #else`);
    group.seenElse ||= directive.text === 'else';
    this.enterBranch(group, holds);
  }

  closeGroup(directive: Token): void {
    if (!this.groups.pop()) this.diagnostics.error(directive, '#endif without #if');
    this.skipping = this.groups.at(-1)?.skipping ?? false;
  }

  close(): void {
    for (const { opening } of this.groups.splice(0)) this.diagnostics.error(opening, `unterminated #${opening.text}`);
  }

  private enterBranch(group: Group, holds: () => boolean): void {
    this.skipping = group.skipping = group.settled || !holds();
    group.settled ||= !group.skipping;
  }
}
