// An English text with holes in it, and its translation. The translation says what each hole holds:
// `{0}` a number or a name, `{0:phrase}` more words of ours, and `{0:text}` anything, which is left as it is.

export const PLACEHOLDER = /\{(\d+)(?::(phrase|text))?\}/g;

/** A number, a list of them, a name, or something in quotes. */
const NAME = /^(?:\S*[^\s,;:]|"(?:[^"\\]|\\.)*"…?|'[^']*'|(?:\d\S*, )+\d[^\s,;]*)$/;

/** In "/home/rock and roll", the small word is part of the path. */
const ENDS_IN_PATH = /(^| )\/\S*$/;
const SMALL_WORD = /^ \w{1,3} $/;

/** Gives undefined for words that it does not know. */
export type Translate = (english: string, mayBeList: boolean) => string | undefined;

export function isName(text: string): boolean {
  return NAME.test(text);
}

export function fill(template: string, values: readonly (string | number)[]): string {
  return template.replace(PLACEHOLDER, (_, index: string) => String(values[Number(index)]));
}

export class Template {
  /** What stands before each hole, and after the last. */
  private readonly literals: string[];
  private readonly kinds: (string | undefined)[] = [];
  /** The more of a text that a template accounts for, the likelier it is the right one. */
  readonly weight: number;

  constructor(
    english: string,
    private readonly translation: string,
  ) {
    this.literals = english.split(/\{\d+\}/);
    this.weight = this.literals.join('').length;
    for (const [, index, kind] of translation.matchAll(PLACEHOLDER)) this.kinds[Number(index)] = kind;
  }

  /** The translation, if the text is this template with its holes filled. */
  apply(text: string, phrase: Translate): string | undefined {
    const [first] = this.literals;
    if (!text.startsWith(first) || !this.literals.every((literal) => text.includes(literal))) return undefined;
    const values = this.valuesIn(text.slice(first.length), 0, phrase);
    return values && fill(this.translation, values);
  }

  private valuesIn(text: string, hole: number, phrase: Translate): string[] | undefined {
    if (hole === this.literals.length - 1) return text === '' ? [] : undefined;
    const next = this.literals[hole + 1];
    for (let end = 0; end <= text.length; end++) {
      const rest = text.startsWith(next, end) && this.valuesIn(text.slice(end + next.length), hole + 1, phrase);
      const value = rest ? this.valueOf(text.slice(0, end), hole, phrase) : undefined;
      if (rest && value !== undefined) return [value, ...rest];
    }
    return undefined;
  }

  private valueOf(text: string, hole: number, phrase: Translate): string | undefined {
    const [before, after] = this.literals.slice(hole);
    if (this.kinds[hole] === 'text') return after.startsWith(')') && text.includes(')') ? undefined : text;
    if (this.kinds[hole] !== 'phrase') return isName(text) ? text : undefined;
    if (ENDS_IN_PATH.test(text) && SMALL_WORD.test(after)) return undefined;
    // A hole at either end would otherwise swallow the clauses beside the template's own.
    const isAtAnEnd = (hole === 0 && before === '') || (hole === this.literals.length - 2 && after === '');
    return phrase(text, !isAtAnEnd);
  }
}
