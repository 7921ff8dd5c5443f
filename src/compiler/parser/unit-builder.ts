// What grows as a translation unit is parsed. The parser of the library's declarations adds to it too.
import type { Diagnostics } from '../diagnostics/diagnostic';
import type { HeaderIndex } from '../headers/header-index';
import { LibraryScope } from '../headers/library-scope';
import type { StringContents } from '../lexer/strings';
import type { Observer } from '../observer';
import { KnownValues } from '../semantics/constants';
import { newVariable, reference } from '../semantics/values';
import type { Location, Source } from '../source/location';
import type {
  Enumerator,
  Expression,
  FunctionDefinition,
  FunctionSymbol,
  TranslationUnit,
  Typedef,
  Variable,
} from '../tree';
import { arrayOf, CHAR } from '../types/types';
import type { TaggedType } from './scope';

export class UnitBuilder {
  readonly functions: FunctionDefinition[] = [];
  readonly variables = new Set<Variable>();
  readonly typedefs: Typedef[] = [];
  readonly tags: TaggedType[] = [];
  readonly enumerators: Enumerator[] = [];
  readonly knownValues = new KnownValues();
  /** How much all its initialisers have come to so far. */
  readonly initialised = { values: 0, bytes: 0 };
  readonly library: LibraryScope;
  /** Functions that were called before any declaration, and have had none since. */
  readonly implicit = new Set<FunctionSymbol>();
  /** The names, and the tags as `struct NAME`, that were taken for the library's. */
  readonly borrowed = new Set<string>();
  /** Those of them that the text went on to define. It must then be read again, knowing so. */
  readonly reclaimed = new Set<string>();

  /** `ownNames` is what an earlier reading reclaimed. */
  constructor(
    readonly diagnostics: Diagnostics,
    readonly index: HeaderIndex,
    readonly ownNames: ReadonlySet<string> = new Set(),
    readonly observer?: Observer,
  ) {
    this.library = new LibraryScope(this);
  }

  /** Takes a name for the library's, unless the text is known to define it further on. */
  borrow<Meaning>(name: string, find: () => Meaning | undefined): Meaning | undefined {
    const meaning = this.ownNames.has(name) ? undefined : find();
    if (meaning) this.borrowed.add(name);
    return meaning;
  }

  /** Says whether the name had been borrowed. */
  reclaim(name: string): boolean {
    if (this.borrowed.has(name)) this.reclaimed.add(name);
    return this.borrowed.has(name);
  }

  stringLiteral({ element, units }: StringContents, location: Location): Expression {
    const bytes = new Uint8Array((units.length + 1) * element.size);
    if (element.size === 1) bytes.set(units);
    else (element.size === 2 ? new Uint16Array(bytes.buffer) : new Uint32Array(bytes.buffer)).set(units);
    const variable = newVariable('', arrayOf(element, units.length + 1), location, 'static');
    variable.data = { bytes, addresses: [] };
    variable.isString = true;
    this.variables.add(variable);
    return reference(variable, location);
  }

  textLiteral(text: string, location: Location): Expression {
    return this.stringLiteral({ element: CHAR, units: [...new TextEncoder().encode(text)] }, location);
  }

  build(source: Source): TranslationUnit {
    const { functions, typedefs, tags, enumerators } = this;
    return { source, functions, variables: [...this.variables], typedefs, tags, enumerators };
  }
}
