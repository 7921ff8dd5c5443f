// Builds the header index, when the library is built, by compiling the header that includes all the others.
import { Abort, Diagnostics } from '../diagnostics/diagnostic';
import { formatDiagnostic } from '../diagnostics/format';
import type { Token } from '../lexer/token';
import { type Entity, SILENT_OBSERVER } from '../observer';
import { Parser } from '../parser/parser';
import { Scope } from '../parser/scope';
import { parseExternalDeclaration } from '../parser/translation-unit';
import { UnitBuilder } from '../parser/unit-builder';
import { definitionOf } from '../preprocessor/macros';
import { Preprocessor } from '../preprocessor/preprocessor';
import type { Location, Source } from '../source/location';
import { headerNameOf, headerUri } from '../source/uri';
import { type Excerpt, HeaderIndex, type NameKind, type StoredIndex } from './header-index';

const ROOT = 'bits/script.h';
const TAG_KEYWORDS = new Set(['struct', 'union', 'enum']);

interface Declaration {
  readonly tokens: readonly Token[];
  readonly entities: readonly Entity[];
}

/** Throws if the headers do not compile together. */
export function indexHeaders(headers: ReadonlyMap<string, string>): string {
  const diagnostics = new Diagnostics();
  const indexer = new Indexer(headers, diagnostics);
  try {
    const index = indexer.run();
    if (diagnostics.errorCount === 0) return JSON.stringify(index);
  } catch (error) {
    if (!(error instanceof Abort)) throw error;
  }
  throw new Error(diagnostics.list.map((diagnostic) => formatDiagnostic(diagnostic)).join('\n'));
}

class Indexer {
  /** The file that first included each header. */
  private readonly includers = new Map<string, string>([[ROOT, '']]);
  private readonly declarations: Declaration[] = [];
  private readonly names = new Map<string, [NameKind, number]>();

  constructor(
    private readonly headers: ReadonlyMap<string, string>,
    private readonly diagnostics: Diagnostics,
  ) {}

  run(): StoredIndex {
    const { macros } = this.read({ uri: headerUri(ROOT), text: this.headers.get(ROOT) ?? '' });
    this.declarations.forEach(({ entities }, number) => entities.forEach((entity) => this.enter(entity, number)));
    return {
      headers: [...this.includers.keys()],
      macros: Object.fromEntries(
        [...macros.own.values()].map((macro) => [
          macro.name,
          this.excerpt(macro.location, ' '.repeat(macro.location.column - 1) + definitionOf(macro)),
        ]),
      ),
      names: Object.fromEntries(this.names),
      declarations: this.declarations.map(({ tokens }) => [
        this.excerpt(tokens[0], layOutTokens(tokens)),
        this.needsOf(tokens),
      ]),
    };
  }

  private read(source: Source): Preprocessor {
    const { headers, diagnostics, includers } = this;
    const tokens: Token[] = [];
    const entities: Entity[] = [];
    const observer = {
      ...SILENT_OBSERVER,
      declare: (entity: Entity, scope?: Scope) => void (scope?.isFile && entities.push(entity)),
      include: (place: Location, included: Source) => {
        if (!includers.has(nameOf(included))) includers.set(nameOf(included), nameOf(place.source));
      },
    };
    const preprocessor = new Preprocessor(source, { headers, observer }, diagnostics);
    const input = { next: () => tokens[tokens.push(preprocessor.next()) - 1] };
    const unit = new UnitBuilder(diagnostics, new HeaderIndex({ headers }), undefined, observer);
    const parser = new Parser(unit, { input, preprocessor, scope: new Scope() });
    while (!parser.atEnd()) {
      parser.recovering(() => parseExternalDeclaration(parser));
      this.declarations.push({ tokens: tokens.splice(0, tokens.indexOf(parser.token)), entities: entities.splice(0) });
    }
    return preprocessor;
  }

  private enter({ kind, name }: Entity, number: number): void {
    const key = kind === 'tag' ? `struct ${name}` : name;
    if (kind !== 'member' && !this.names.has(key)) this.names.set(key, [kind, number]);
  }

  /** A parameter or a member may be spelt like a function, so functions count only in a body, which may call them. */
  private needsOf(tokens: readonly Token[]): number[] {
    const hasBody = tokens.at(-1)?.text === '}';
    const needs = tokens.flatMap(({ text }, position) => {
      const found = this.names.get(TAG_KEYWORDS.has(tokens[position - 1]?.text) ? `struct ${text}` : text);
      return found && (hasBody || (found[0] !== 'function' && found[0] !== 'variable')) ? [found[1]] : [];
    });
    return [...new Set(needs)];
  }

  private excerpt({ source, line }: Location, text: string): Excerpt {
    const known = [...this.includers.keys()];
    const header = nameOf(source);
    let advised = header;
    while (advised.startsWith('bits/') && advised !== ROOT) advised = this.includers.get(advised) ?? ROOT;
    return [known.indexOf(header), known.indexOf(advised), line, text];
  }
}

function nameOf({ uri }: Source): string {
  return headerNameOf(uri) ?? uri;
}

/** Puts each token at its own line and column, as far as expanded macros leave room. */
function layOutTokens(tokens: readonly Token[]): string {
  const lines = [''];
  let previous: Token | undefined;
  for (const token of tokens) {
    while (lines.length <= token.line - tokens[0].line && token.source === tokens[0].source) lines.push('');
    const line = lines[lines.length - 1].padEnd(token.column - 1);
    const displaced = line.length >= token.column || previous?.macro !== undefined || token.macro !== undefined;
    lines[lines.length - 1] = line + (displaced && !line.endsWith(' ') ? ' ' : '') + token.text;
    previous = token;
  }
  return lines.join('\n');
}
