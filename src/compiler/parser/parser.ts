// The state that every rule of the grammar shares. The rules are functions in the files beside this one; they check
// and type what they read as they go, and never back up.
import type { Token } from '../lexer/token';
import type { Preprocessor } from '../preprocessor/preprocessor';
import { newVariable } from '../semantics/values';
import type { Location } from '../source/location';
import type { Block, Expression, FunctionSymbol, NamedSymbol, Statement, Variable } from '../tree';
import type { Type } from '../types/types';
import type { Body } from './body';
import { Cursor } from './cursor';
import { Scope, type TaggedType } from './scope';
import type { UnitBuilder } from './unit-builder';

export interface ParserOptions {
  readonly input: { next(): Token };
  readonly preprocessor?: Preprocessor;
  readonly scope: Scope;
  /** The library's names and macros stand behind the text's own, as in a script. */
  readonly seesLibrary?: boolean;
}

export class Parser extends Cursor {
  readonly fileScope: Scope;
  readonly preprocessor?: Preprocessor;
  readonly seesLibrary: boolean;
  /** Everything with linkage, whatever scope it was declared in. */
  readonly linked = new Map<string, Variable | FunctionSymbol>();
  /** The variables with linkage that have had their initialiser. */
  readonly initialised = new Set<Variable>();
  /** Parameters written as arrays, whose `sizeof` is a pointer's. */
  readonly arrayParameters = new Set<Variable>();
  /** Undeclared names that have had their error. */
  readonly unknown = new Set<string>();
  scope: Scope;
  /** The function being read. At a script's top level that is its `main`. */
  body: Body | undefined;
  /** Assignments of array sizes, which the declaration or the expression being read must carry out first. */
  pendingSizes: Expression[] = [];
  /** The last expression read that stood in parentheses. */
  parenthesised: Expression | undefined;

  constructor(
    readonly unit: UnitBuilder,
    options: ParserOptions,
  ) {
    super(options.input, unit.diagnostics);
    this.scope = this.fileScope = options.scope;
    this.preprocessor = options.preprocessor;
    this.seesLibrary = options.seesLibrary ?? false;
  }

  /** What the text itself has declared under a name. */
  findOwn(name: Token): NamedSymbol | undefined {
    return this.scope.find(keyOf(name));
  }

  find(name: Token): NamedSymbol | undefined {
    const { unit } = this;
    const { text } = name;
    const own = this.findOwn(name);
    if (own) return own;
    if (name.fromLibrary) return unit.library.find(text) ?? unit.library.findBuiltIn(text);
    const borrowed = this.seesLibrary ? unit.borrow(text, () => unit.library.find(text)) : undefined;
    return borrowed ?? unit.library.findBuiltIn(text);
  }

  findTag(tag: Token): TaggedType | undefined {
    const { unit } = this;
    const own = this.scope.findTag(keyOf(tag));
    if (own || !this.seesLibrary) return own;
    if (tag.fromLibrary) return unit.library.findTag(tag.text);
    return unit.borrow(`struct ${tag.text}`, () => unit.library.findTag(tag.text));
  }

  bind(name: Token, symbol: NamedSymbol, scope = this.scope): void {
    scope.names.set(keyOf(name), symbol);
    this.unit.observer?.declare(symbol, scope);
  }

  /**
   * In a script, a name is a library macro only where it is used and the script has not declared it. The rules call
   * this at such places, and nowhere that a name is being declared.
   */
  expandLibraryMacro(): void {
    if (this.seesLibrary && this.token.kind === 'name' && !this.findOwn(this.token)) this.expandEvenIfDeclared();
  }

  /** After an operand only a macro such as `and` can continue the expression; any other begins the next statement. */
  expandLibraryOperator(): void {
    if (!this.seesLibrary || this.token.kind !== 'name') return;
    const body = this.preprocessor?.macros.findInLibrary(this.token.text)?.body;
    if (body?.length === 1 && body[0].kind === 'punctuator') this.expandLibraryMacro();
  }

  expandEvenIfDeclared(): boolean {
    const { token, preprocessor } = this;
    if (!preprocessor || token.fromLibrary || token.painted) return false;
    const macro = this.unit.borrow(token.text, () => preprocessor.macros.findInLibrary(token.text));
    if (!macro || !preprocessor.expandLate(token, macro, this.lookahead.splice(0))) return false;
    this.token = this.fetch();
    this.expandLibraryMacro();
    return true;
  }

  /** An automatic variable of the current block. */
  addLocal(name: string, type: Type, location: Location): Variable {
    const variable = newVariable(name, type, location, 'automatic');
    this.scope.variables.push(variable);
    return variable;
  }

  /** Runs a rule in a scope of its own, or in one that a parameter list began. */
  scoped<Result>(rule: () => Result, scope = new Scope(this.scope)): Result {
    const { scope: outer, token: start } = this;
    this.scope = scope;
    try {
      return rule();
    } finally {
      this.scope = outer;
      this.unit.observer?.scope(scope, start, this.atEnd() ? this.token : this.previous);
    }
  }

  /** The block of the current scope, whose variables now become the function's. */
  finishBlock(body: readonly Statement[], location: Location, end: Location): Block {
    const { variables } = this.scope;
    for (const variable of variables) if (variable.storage === 'automatic') this.body?.locals.push(variable);
    return { kind: 'block', location, body, variables, end };
  }

  /** Runs a rule, and returns with its result the array sizes that it left to be worked out. */
  withSizes<Result>(rule: () => Result): [Result, Expression[]] {
    const outer = this.pendingSizes;
    const sizes: Expression[] = (this.pendingSizes = []);
    try {
      return [rule(), sizes];
    } finally {
      this.pendingSizes = outer;
    }
  }
}

/** A name that a library macro declares in a script cannot clash with one that the script spells the same. */
export function keyOf({ text, fromLibrary }: Token): string {
  return fromLibrary ? `${text} of the library` : text;
}
