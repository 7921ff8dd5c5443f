// The library's names, whether or not a script uses them.
import type { Library } from '../compiler';
import { Diagnostics } from '../compiler/diagnostics/diagnostic';
import { HeaderIndex } from '../compiler/headers/header-index';
import type { Entity } from '../compiler/observer';
import { UnitBuilder } from '../compiler/parser/unit-builder';
import { ENGLISH } from '../l10n/phrasebook';

export class LibraryNames {
  readonly index: HeaderIndex;
  private readonly unit: UnitBuilder;

  /** `words` is the language in which they are described. */
  constructor(
    readonly library: Library,
    public words = ENGLISH,
  ) {
    this.index = new HeaderIndex(library);
    this.unit = new UnitBuilder(new Diagnostics(), this.index);
  }

  /** Of a name that is both, as `stdin` may be, the declaration says more than the macro. */
  find(name: string): Entity | undefined {
    return this.unit.library.find(name) ?? this.index.macro(name);
  }
}
