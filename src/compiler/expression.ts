// Parses one expression for the debugger, against the names of a stopped program and the library's.
import { guarded } from './compile-unit';
import { type Diagnostic, Diagnostics } from './diagnostics/diagnostic';
import { HeaderIndex, type Headers } from './headers/header-index';
import { SyntaxFailure } from './parser/cursor';
import { parseExpression } from './parser/expressions';
import { Parser } from './parser/parser';
import { type Environment, Scope } from './parser/scope';
import { UnitBuilder } from './parser/unit-builder';
import { Preprocessor } from './preprocessor/preprocessor';
import { normaliseSource } from './source/decode';
import type { Expression } from './tree';

/** The expression, or the first error. An array or a function at its root has not decayed. */
export type ParsedExpression = { readonly expression: Expression } | { readonly error: Diagnostic };

/** Keep one for a whole debug run: it decodes the header index once. */
export class ExpressionParser {
  private readonly index: HeaderIndex;

  constructor(private readonly library: Headers) {
    this.index = new HeaderIndex(library);
  }

  /**
   * The environment's names hide the library's, macros too, as a script's do. The tree's `variable` nodes hold the very
   * objects that it gave, but for string literals and for the library's own variables, such as `errno`.
   */
  parse(text: string, environment: Environment): ParsedExpression {
    const { index } = this;
    const source = { uri: '<expression>', text: normaliseSource(text) };
    const diagnostics = new Diagnostics();
    const expression = guarded(source, diagnostics, () => {
      const preprocessor = new Preprocessor(source, { headers: this.library.headers, implied: index }, diagnostics);
      const scope = new Scope(undefined, environment);
      return parseWhole(
        new Parser(new UnitBuilder(diagnostics, index), {
          input: preprocessor,
          preprocessor,
          scope,
          seesLibrary: true,
        }),
      );
    });
    index.forgetMacros();
    const [error] = diagnostics.list.filter(({ severity }) => severity === 'error');
    return expression && !error ? { expression } : { error };
  }
}

function parseWhole(parser: Parser): Expression | undefined {
  try {
    const expression = parseExpression(parser);
    return parser.atEnd() ? expression : parser.failExpecting('an operator');
  } catch (error) {
    if (error instanceof SyntaxFailure) return undefined;
    throw error;
  }
}
