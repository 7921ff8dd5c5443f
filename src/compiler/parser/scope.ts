// The names that a block, a prototype or a file declares.
import type { NamedSymbol, Variable } from '../tree';
import type { IntegerType, RecordType } from '../types/types';

export type TaggedType = RecordType | IntegerType;

/** Names from outside the text that is being parsed: the library's, or those of a program being debugged. */
export interface Environment {
  find(name: string): NamedSymbol | undefined;
  findTag(tag: string): TaggedType | undefined;
}

export class Scope implements Environment {
  readonly names = new Map<string, NamedSymbol>();
  readonly tags = new Map<string, TaggedType>();
  /** Those that belong to the block, the compiler's own included. */
  readonly variables: Variable[] = [];
  /** The arrays of variable length that are alive here. No jump may land where there are more. */
  variableArrays: readonly Variable[];

  constructor(
    readonly parent?: Scope,
    private readonly surroundings?: Environment,
  ) {
    this.variableArrays = parent?.variableArrays ?? [];
  }

  get isFile(): boolean {
    return this.parent === undefined;
  }

  find(name: string): NamedSymbol | undefined {
    return this.names.get(name) ?? (this.parent ?? this.surroundings)?.find(name);
  }

  findTag(tag: string): TaggedType | undefined {
    return this.tags.get(tag) ?? (this.parent ?? this.surroundings)?.findTag(tag);
  }

  /** From the innermost scope outwards, the hidden ones too. */
  visible(): NamedSymbol[] {
    return [...this.names.values(), ...(this.parent?.visible() ?? [])];
  }
}
