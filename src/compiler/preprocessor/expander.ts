// Macro expansion, one token at a time. An expansion is pushed back on the input, and so is scanned again.
import type { Diagnostics } from '../diagnostics/diagnostic';
import { type Token, tokenAt } from '../lexer/token';
import { LIMITS } from '../limits';
import type { Location } from '../source/location';
import type { Macro, MacroTable } from './macros';
import { substitute } from './substitution';

/** What all the expanders of one translation unit share. */
export interface Expansion {
  readonly macros: MacroTable;
  readonly diagnostics: Diagnostics;
  /** Counts tokens against the unit's limit. */
  spend(tokens: number, place: Location): void;
  noteUse(use: Token, macro: Macro): void;
}

interface Frame {
  readonly tokens: readonly Token[];
  index: number;
  readonly macro?: Macro;
}

export class Expander {
  private readonly frames: Frame[] = [];

  /** An `eager` expander takes a script's names for the library's macros, without waiting for the parser's word. */
  constructor(
    readonly shared: Expansion,
    private readonly input: () => Token,
    private readonly eager = false,
    private readonly depth = 0,
  ) {}

  /** An expander over a list, which ends with an `end` token at `place`. */
  static over(shared: Expansion, tokens: readonly Token[], place: Location, eager: boolean, depth = 0): Expander {
    const expander = new Expander(shared, () => tokenAt(place, 'end', ''), eager, depth);
    expander.pushBack(tokens);
    return expander;
  }

  next(): Token {
    for (;;) {
      const token = this.nextUnexpanded();
      const macro = token.kind === 'name' ? this.macroFor(token) : undefined;
      if (!macro || !this.expand(token, macro)) return token;
    }
  }

  nextUnexpanded(): Token {
    const { frames } = this;
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      if (frame.index < frame.tokens.length) return frame.tokens[frame.index++];
      if (frame.macro) frame.macro.active = false;
      frames.pop();
    }
    return this.input();
  }

  rest(): Token[] {
    const tokens: Token[] = [];
    for (let token = this.next(); token.kind !== 'end'; token = this.next()) tokens.push(token);
    return tokens;
  }

  pushBack(tokens: readonly Token[]): void {
    this.frames.push({ tokens, index: 0 });
  }

  /** Replaces a use of a macro, whose name has just been read. False if it needs arguments and has none. */
  expand(use: Token, macro: Macro): boolean {
    if (macro.compute) {
      const text = macro.compute(use);
      const token = tokenAt(use, text.startsWith('"') ? 'string' : 'number', text);
      token.spaceBefore = use.spaceBefore;
      this.pushBack([token]);
      return true;
    }
    if (macro.parameters && !this.skipOpeningParenthesis()) return false;
    this.shared.noteUse(use, macro);
    const values = macro.parameters ? this.readArguments(use, macro, macro.parameters.length) : [];
    const tokens = values ? substitute(this, use, macro, values) : [tokenAt(use, 'number', '0')];
    this.shared.spend(tokens.length + 1, use);
    // A library macro that the parser expands late may already be active; its first frame then keeps it so.
    this.frames.push({ tokens, index: 0, macro: macro.active ? undefined : macro });
    macro.active = true;
    return true;
  }

  /** Expands an argument by itself. */
  expandAll(tokens: readonly Token[], use: Token, eager = this.eager): Token[] {
    if (this.depth === LIMITS.nesting) {
      this.shared.diagnostics.fatal(use, `macro arguments are nested more than ${LIMITS.nesting} deep`);
    }
    return Expander.over(this.shared, tokens, use, eager, this.depth + 1).rest();
  }

  private macroFor(token: Token): Macro | undefined {
    if (token.painted) return undefined;
    const { macros } = this.shared;
    const macro = macros.find(token) ?? (this.eager ? macros.findInLibrary(token.text) : undefined);
    if (!macro?.active) return macro;
    token.painted = true;
    return undefined;
  }

  private skipOpeningParenthesis(): boolean {
    const token = this.nextUnexpanded();
    if (token.text !== '(') this.pushBack([token]);
    return token.text === '(';
  }

  private readArguments(use: Token, macro: Macro, wanted: number): Token[][] | undefined {
    const values: Token[][] = [[]];
    for (let depth = 0; ;) {
      const token = this.nextUnexpanded();
      if (token.kind === 'end') {
        this.shared.diagnostics.error(use, `unterminated argument list invoking macro '${macro.name}'`);
        return undefined;
      }
      if (token.text === ')' && depth-- === 0) break;
      if (token.text === '(') depth++;
      // The look-up paints the name, if its macro is active now.
      if (token.kind === 'name') this.macroFor(token);
      this.shared.spend(1, use);
      if (token.text === ',' && depth === 0 && !(macro.variadic && values.length === wanted)) values.push([]);
      else values[values.length - 1].push(token);
    }
    if (macro.variadic && values.length === wanted - 1) values.push([]);
    const given = wanted === 0 && values[0].length === 0 ? values.length - 1 : values.length;
    if (given === wanted) return values;
    const problem =
      given < wanted
        ? `requires ${wanted} arguments, but only ${given} given`
        : `passed ${given} arguments, but takes just ${wanted}`;
    const note = { message: `macro '${macro.name}' defined here`, location: macro.location };
    this.shared.diagnostics.error(use, `macro '${macro.name}' ${problem}`, note);
    return undefined;
  }
}
