// What is known while a function's body is read: its variables, its labels and what encloses the current statement.
import type { Diagnostics } from '../diagnostics/diagnostic';
import { didYouMean } from '../diagnostics/suggest';
import type { Token } from '../lexer/token';
import type { Location } from '../source/location';
import type { Case, FunctionSymbol, Label, Variable } from '../tree';
import type { Type } from '../types/types';
import type { Scope } from './scope';

export interface OpenSwitch {
  readonly type: Type;
  readonly cases: (Case & { readonly location: Location })[];
  readonly variableArrays: readonly Variable[];
  defaultLabel?: Label;
}

/** What `break`, `continue`, `case` and `return` mean at some point. */
export interface Enclosure {
  readonly inLoop?: boolean;
  readonly openSwitch?: OpenSwitch;
  /** The name of the innermost `process` block. */
  readonly process?: Token;
}

interface Site {
  readonly name: Token;
  readonly variableArrays: readonly Variable[];
  readonly process?: Token;
}

export class Body {
  readonly locals: Variable[] = [];
  /** The labels whose address is taken. A label's address is its number here, counted from 1. */
  readonly addressed: Case[] = [];
  enclosure: Enclosure = {};
  private readonly labels = new Map<string, Label>();
  private readonly definitions = new Map<string, Site>();
  private readonly jumps: Site[] = [];

  /** The `kind` of a script's own top level is `script`. */
  constructor(
    readonly symbol: FunctionSymbol,
    readonly kind: 'function' | 'main' | 'script',
    private readonly diagnostics: Diagnostics,
  ) {}

  within<Result>(enclosure: Enclosure, rule: () => Result): Result {
    const outer = this.enclosure;
    this.enclosure = { ...outer, ...enclosure };
    try {
      return rule();
    } finally {
      this.enclosure = outer;
    }
  }

  defineLabel(name: Token, { variableArrays }: Scope): Label {
    const previous = this.definitions.get(name.text);
    if (previous) {
      this.diagnostics.error(name, `duplicate label '${name.text}'`, {
        message: 'first defined here',
        location: previous.name,
      });
    }
    this.definitions.set(name.text, { name, variableArrays, process: this.enclosure.process });
    return this.label(name.text);
  }

  jumpTo(name: Token, { variableArrays }: Scope): Label {
    this.jumps.push({ name, variableArrays, process: this.enclosure.process });
    return this.label(name.text);
  }

  addressOf(name: Token, scope: Scope): bigint {
    const label = this.jumpTo(name, scope);
    const known = this.addressed.find((each) => each.label === label);
    const number = known?.low ?? BigInt(this.addressed.length + 1);
    if (!known) this.addressed.push({ low: number, high: number, label });
    return number;
  }

  checkJumps(): void {
    for (const { name, variableArrays, process } of this.jumps) {
      const target = this.definitions.get(name.text);
      if (!target) {
        const suggestion = didYouMean(name.text, this.definitions.keys());
        this.diagnostics.error(name, `label '${name.text}' used but not defined${suggestion}`);
      } else if (target.process !== process) {
        this.diagnostics.error(name, 'a goto cannot enter or leave a process block');
      } else {
        this.checkLanding(name, variableArrays, target.variableArrays);
      }
    }
  }

  checkLanding(location: Location, before: readonly Variable[], after: readonly Variable[]): void {
    const skipped = after.find((array) => !before.includes(array));
    if (!skipped) return;
    const note = { message: `'${skipped.name}' declared here`, location: skipped.location };
    this.diagnostics.error(location, 'jump into the scope of an array of variable length', note);
  }

  private label(name: string): Label {
    const label = this.labels.get(name) ?? { name };
    this.labels.set(name, label);
    return label;
  }
}
