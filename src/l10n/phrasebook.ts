// Translates from outside: the kernel and the engine speak English, and their words are looked up as they are shown.
// What is not known stays as it is.
import { fill, isName, Template, type Translate } from './template';

/** By their English. */
export type Translations = Readonly<Record<string, string>>;

export const MACHINE_TRANSLATED = 'Machine-translated from English.';

/** What joins the items of a list, the clauses of a message, sentences and lines, with a line's bullet. Never inside quotes. */
const JOINT = /"(?:[^"\\]|\\.)*"|([,;:] | [·→] |(?<=\.) |\t|(?:^|[,;:]?\n| {2})\s*(?:(?:>>|!!|-) )?)/g;
const WORD = /[a-z]{2}/i;
/** Before a colon, this is the name of a column. */
const FIELD = /^[a-z]\w*$/;
/** No one phrase has more joints than this, or more characters. */
const MAX_CLAUSES = 10;
const MAX_LENGTH = 400;
const MAX_REMEMBERED = 20_000;

interface Attempt {
  readonly text: string;
  /** Nothing is left in English but names and numbers. */
  readonly isWhole: boolean;
}

export class Phrasebook {
  private readonly phrases: ReadonlyMap<string, string>;
  private readonly lines: ReadonlyMap<string, string>;
  private readonly templates: readonly Template[];
  private readonly remembered = new Map<string, string | undefined>();

  constructor(phrases: Translations = {}, lines: Translations = {}) {
    this.phrases = filledIn(phrases);
    this.lines = filledIn(lines);
    this.templates = [...this.phrases]
      .flatMap(([english, translation]) => (english.includes('{0}') ? new Template(english, translation) : []))
      .sort((a, b) => b.weight - a.weight);
  }

  get isEnglish(): boolean {
    return this.phrases.size === 0;
  }

  /** One phrase, with values for its placeholders. */
  say(english: string, ...values: (string | number)[]): string {
    const phrase = this.phrases.get(english) ?? english;
    return values.length > 0 ? fill(phrase, values) : phrase;
  }

  /** A line of a listing. Where one routine needs other words for it, they are under `line @routine`. */
  line(english: string, routine: string): string {
    return this.lines.get(`${english} @${routine}`) ?? this.lines.get(english) ?? english;
  }

  /** Text that has already been put together from phrases, names and numbers. */
  translate(english: string): string {
    if (this.remembered.size > MAX_REMEMBERED) this.remembered.clear();
    return this.isEnglish ? english : this.attempt(english).text;
  }

  /** For text that may be somebody else's: it is translated whole, or not at all. */
  rephrase(english: string): string {
    return this.isEnglish ? english : (this.wholly(english, true) ?? english);
  }

  /** Whether `translate` leaves nothing of it in English. */
  knows(english: string): boolean {
    return this.attempt(english).isWhole;
  }

  /** Takes the longest run of clauses that is one phrase, and goes on after it. */
  private attempt(english: string): Attempt {
    const clauses = clausesOf(english);
    let [text, isWhole] = ['', true];
    for (let first = 0; first < clauses.length;) {
      const { start } = clauses[first];
      const upTo = (last: number): string => english.slice(start, clauses[last].end);
      let last = Math.min(first + MAX_CLAUSES, clauses.length) - 1;
      while (last > first && this.lookUp(upTo(last)) === undefined) last--;
      const original = upTo(last);
      const isField = FIELD.test(original) && english[clauses[last].end] === ':';
      const found = isField ? undefined : this.lookUp(original);
      isWhole &&= found !== undefined || isName(original) || !WORD.test(original);
      text += (found ?? original) + english.slice(clauses[last].end, clauses[last + 1]?.start);
      first = last + 1;
    }
    return { text, isWhole };
  }

  private lookUp(english: string): string | undefined {
    if (english.length > MAX_LENGTH || english.includes('\n') || !WORD.test(english)) return this.phrases.get(english);
    if (this.remembered.has(english)) return this.remembered.get(english);
    let found = this.phrases.get(english);
    for (let index = 0; found === undefined && index < this.templates.length; index++) {
      found = this.templates[index].apply(english, this.wholly);
    }
    // The full stop may be that of a sentence which this phrase ends.
    if (english.endsWith('.')) found ??= this.lookUp(english.slice(0, -1))?.concat('.');
    this.remembered.set(english, found);
    return found;
  }

  private readonly wholly: Translate = (english, mayBeList) => {
    if (!mayBeList && clausesOf(english.trimStart()).length > 1) return this.lookUp(english);
    const { text, isWhole } = this.attempt(english);
    return isWhole ? text : undefined;
  };
}

export const ENGLISH = new Phrasebook();

function filledIn(translations: Translations): Map<string, string> {
  return new Map(Object.entries(translations).filter(([, translation]) => translation !== ''));
}

function clausesOf(text: string): { start: number; end: number }[] {
  const clauses = [{ start: 0, end: text.length }];
  for (const { 1: joint, index } of text.matchAll(JOINT)) {
    if (!joint) continue;
    clauses[clauses.length - 1].end = index;
    clauses.push({ start: index + joint.length, end: text.length });
  }
  return clauses;
}
