// The front end: one source file to a typed tree.
import { Abort, type Diagnostic, Diagnostics } from './diagnostics/diagnostic';
import { HeaderIndex, type Headers } from './headers/header-index';
import type { Observer } from './observer';
import { Parser } from './parser/parser';
import { Scope } from './parser/scope';
import { parseScript } from './parser/script';
import { finishUnit, parseFile } from './parser/translation-unit';
import { UnitBuilder } from './parser/unit-builder';
import type { Includes } from './preprocessor/includes';
import type { Pragma } from './preprocessor/pragmas';
import { Preprocessor } from './preprocessor/preprocessor';
import type { Source } from './source/location';
import { isScript } from './source/uri';
import type { TranslationUnit } from './tree';

export interface UnitOptions {
  readonly source: Source;
  readonly library: Headers;
  /** By default, whether the file's name ends in `.guest`. */
  readonly script?: boolean;
  /** As from `-D`: the text of each macro, by name. */
  readonly defines?: Readonly<Record<string, string>>;
  /** URIs, as from `-I`. */
  readonly includeFolders?: readonly string[];
  readonly includes?: Includes;
  readonly observer?: Observer;
}

export interface UnitResult {
  /** Absent if there is any error. */
  readonly unit?: TranslationUnit;
  readonly diagnostics: readonly Diagnostic[];
  readonly pragmas: readonly Pragma[];
}

/**
 * A name that is used before it is declared is taken for the library's. If the file then defines it, the file is read
 * once more: its own names hide the library's wherever they stand.
 */
export function compileUnit(options: UnitOptions): UnitResult {
  const [result, reclaimed] = read(options, new Set());
  return reclaimed.size === 0 ? result : read(options, reclaimed)[0];
}

function read(options: UnitOptions, ownNames: ReadonlySet<string>): [UnitResult, reclaimed: ReadonlySet<string>] {
  const { source, library, observer, script = isScript(source.uri) } = options;
  const diagnostics = new Diagnostics();
  const index = new HeaderIndex(library);
  const builder = new UnitBuilder(diagnostics, index, ownNames, observer);
  let pragmas: readonly Pragma[] = [];
  observer?.begin();
  guarded(source, diagnostics, () => {
    const preprocessor = new Preprocessor(
      source,
      { ...options, headers: library.headers, implied: script ? index : undefined },
      diagnostics,
    );
    pragmas = preprocessor.pragmas.collected;
    const parser = new Parser(builder, { input: preprocessor, preprocessor, scope: new Scope(), seesLibrary: script });
    parser.scoped(() => (script ? parseScript : parseFile)(parser), parser.fileScope);
    finishUnit(parser);
  });
  const unit = diagnostics.errorCount === 0 ? builder.build(source) : undefined;
  return [{ unit, diagnostics: diagnostics.list, pragmas }, builder.reclaimed];
}

/** The limits bound each kind of nesting alone. All of them at once may still exhaust the host's stack. */
export function guarded<Result>(source: Source, diagnostics: Diagnostics, stage: () => Result): Result | undefined {
  try {
    return stage();
  } catch (error) {
    if (error instanceof RangeError && /stack/i.test(error.message)) {
      diagnostics.record({ source, line: 1, column: 1, length: 0 }, 'the program is nested too deeply to compile');
    } else if (!(error instanceof Abort)) {
      throw error;
    }
    return undefined;
  }
}
