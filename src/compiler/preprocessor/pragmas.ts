// `#pragma`. Those that set up the machine are only collected: the engine gives them their meaning.
import type { Diagnostics } from '../diagnostics/diagnostic';
import { nearestName } from '../diagnostics/suggest';
import { reportStray } from '../lexer/strays';
import { span, spell, type Token } from '../lexer/token';
import type { Location } from '../source/location';
import type { Macro, MacroTable } from './macros';

const PRAGMA_NAMES = ['machine', 'disk', 'copy', 'program', 'break'] as const;

export interface Pragma {
  readonly name: (typeof PRAGMA_NAMES)[number];
  /** The rest of the line, without comments and with no macro expanded. */
  readonly text: string;
  /** Of that text. */
  readonly location: Location;
}

const PACKINGS = ['1', '2', '4', '8', '16'];

export class Pragmas {
  readonly collected: Pragma[] = [];
  /** The URIs of the files that said `#pragma once`. */
  readonly once = new Set<string>();
  /** The greatest alignment of a member, while `#pragma pack` sets one. */
  packing: number | undefined;
  private readonly savedPackings: (number | undefined)[] = [];
  private readonly savedMacros = new Map<string, (Macro | undefined)[]>();

  constructor(
    private readonly macros: MacroTable,
    private readonly diagnostics: Diagnostics,
  ) {}

  obey([first, ...rest]: readonly Token[]): void {
    if (!first) return;
    const name = PRAGMA_NAMES.find((known) => known === first.text);
    if (name) this.collect(name, first, rest);
    else if (first.text === 'once') this.once.add(first.source.uri);
    else if (first.text === 'pack') this.pack(rest);
    else if (first.text === 'push_macro') this.pushMacro(rest[1]?.text.slice(1, -1) ?? '');
    else if (first.text === 'pop_macro') this.popMacro(rest[1]?.text.slice(1, -1) ?? '');
    else this.ignore(first);
  }

  private collect(name: Pragma['name'], first: Token, rest: readonly Token[]): void {
    const stray = rest.find(({ kind, text }) => kind === 'stray' && /^["“”„‘’–—]/.test(text));
    if (stray) reportStray(stray, this.diagnostics);
    else this.collected.push({ name, text: spell(rest), location: span(rest[0] ?? first, rest.at(-1) ?? first) });
  }

  /** "(" [ "push" | "pop" ] [ "," ] [ number ] ")" */
  private pack(tokens: readonly Token[]): void {
    const action = tokens[1]?.text;
    const number = tokens.find(({ kind }) => kind === 'number');
    if (action === 'push') this.savedPackings.push(this.packing);
    else this.packing = action === 'pop' ? this.savedPackings.pop() : undefined;
    if (number && PACKINGS.includes(number.text)) this.packing = Number(number.text);
    else if (number) this.diagnostics.warning(number, `alignment must be a small power of two, not ${number.text}`);
  }

  private pushMacro(name: string): void {
    const saved = this.savedMacros.get(name) ?? [];
    saved.push(this.macros.own.get(name));
    this.savedMacros.set(name, saved);
  }

  private popMacro(name: string): void {
    const saved = this.savedMacros.get(name);
    if (!saved?.length) return;
    const macro = saved.pop();
    if (macro) this.macros.own.set(name, macro);
    else this.macros.own.delete(name);
  }

  /** Other compilers' pragmas pass in silence, but a misspelling of ours would change the lesson. */
  private ignore(name: Token): void {
    const meant = nearestName(name.text, PRAGMA_NAMES);
    if (meant) this.diagnostics.warning(name, `ignoring '#pragma ${name.text}'; did you mean '${meant}'?`);
  }
}
