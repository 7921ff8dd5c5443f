// Macro definitions, and the table of those in force.
import type { Diagnostics } from '../diagnostics/diagnostic';
import { spell, type Token } from '../lexer/token';
import type { Location } from '../source/location';

export interface Macro {
  readonly kind: 'macro';
  readonly name: string;
  readonly location: Location;
  /** Absent for an object-like macro. The last takes the remaining arguments if the macro is variadic. */
  readonly parameters?: readonly string[];
  readonly variadic: boolean;
  readonly body: readonly Token[];
  /** For `__LINE__` and its kind: the text of the one token that stands for a use. */
  readonly compute?: (use: Token) => string;
  /** Its expansion is being read, so it may not expand again. */
  active: boolean;
}

export interface MacroSource {
  macro(name: string): Macro | undefined;
}

export class MacroTable {
  readonly own = new Map<string, Macro>();
  private readonly removed = new Set<string>();

  /** `library` has the macros that a script sees without including anything. */
  constructor(
    private readonly predefined: MacroSource,
    readonly library?: MacroSource,
  ) {}

  define(macro: Macro, diagnostics: Diagnostics): void {
    const previous = this.own.get(macro.name);
    if (previous && definitionOf(previous) !== definitionOf(macro)) {
      const note = { message: 'this is the location of the previous definition', location: previous.location };
      diagnostics.warning(macro.location, `'${macro.name}' redefined`, note);
    }
    this.own.set(macro.name, macro);
  }

  remove(name: string): void {
    this.own.delete(name);
    this.removed.add(name);
  }

  /** The macro that a name stands for wherever it appears. A script's use of the library's is the parser's to decide. */
  find({ text, fromLibrary }: Token): Macro | undefined {
    if (fromLibrary) return this.library?.macro(text) ?? this.predefined.macro(text);
    return this.own.get(text) ?? (this.removed.has(text) ? undefined : this.predefined.macro(text));
  }

  findInLibrary(name: string): Macro | undefined {
    return this.removed.has(name) || this.own.has(name) ? undefined : this.library?.macro(name);
  }
}

/** What follows `#define`. */
export function definitionOf({ name, parameters, variadic, body }: Macro): string {
  const list = parameters
    ?.join(', ')
    .concat(variadic ? '...' : '')
    .replace('__VA_ARGS__', '');
  return `${name}${list === undefined ? '' : `(${list})`} ${spell(body)}`.trimEnd();
}

/** name [ "(" parameters ")" ] body */
export function parseMacro(tokens: readonly Token[], diagnostics: Diagnostics): Macro | undefined {
  const [name, open] = tokens;
  const head = open?.text === '(' && !open.spaceBefore ? parseParameters(tokens, diagnostics) : OBJECT_LIKE;
  if (!head) return undefined;
  const { parameters, variadic, end } = head;
  const body = tokens.slice(end);
  const danglingPaste = [body[0], body.at(-1)].find((token) => token?.text === '##');
  if (danglingPaste) {
    diagnostics.error(danglingPaste, "'##' cannot appear at either end of a macro expansion");
    return undefined;
  }
  const isOperand = (token?: Token): boolean =>
    token?.text === '__VA_OPT__' || !!parameters?.includes(token?.text ?? '');
  const danglingHash = parameters && body.find((token, index) => token.text === '#' && !isOperand(body[index + 1]));
  if (danglingHash) {
    diagnostics.error(danglingHash, "'#' is not followed by a macro parameter");
    return undefined;
  }
  return { kind: 'macro', name: name.text, location: name, parameters, variadic, body, active: false };
}

interface Head {
  readonly parameters?: string[];
  readonly variadic: boolean;
  /** The index of the body's first token. */
  readonly end: number;
}

const OBJECT_LIKE: Head = { variadic: false, end: 1 };

function parseParameters(tokens: readonly Token[], diagnostics: Diagnostics): Head | undefined {
  const parameters: string[] = [];
  let at = 2;
  const fail = (message: string): undefined => void diagnostics.error(tokens[at] ?? tokens[at - 1], message);
  if (tokens[at]?.text === ')') return { parameters, variadic: false, end: at + 1 };
  for (; ; at++) {
    const named = tokens[at]?.kind === 'name';
    if (!named && tokens[at]?.text !== '...') return fail('expected a parameter name in the macro definition');
    if (parameters.includes(tokens[at].text)) return fail(`duplicate macro parameter '${tokens[at].text}'`);
    parameters.push(named ? tokens[at++].text : '__VA_ARGS__');
    const variadic = tokens[at]?.text === '...';
    if (variadic) at++;
    if (tokens[at]?.text === ')') return { parameters, variadic, end: at + 1 };
    if (variadic || tokens[at]?.text !== ',') return fail("missing ')' in macro parameter list");
  }
}
