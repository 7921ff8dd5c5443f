// What the front end tells an editor's tools as it goes. It tells them even of code that has errors.
import type { Token } from './lexer/token';
import type { Scope } from './parser/scope';
import type { Macro } from './preprocessor/macros';
import type { Location, Source } from './source/location';
import type { NamedSymbol } from './tree';
import type { IntegerType, Member, RecordDefinition, RecordType } from './types/types';

export interface MemberEntity {
  readonly kind: 'member';
  readonly name: string;
  readonly member: Member;
  readonly location?: Location;
}

export interface TagEntity {
  readonly kind: 'tag';
  readonly name: string;
  readonly type: RecordType | IntegerType;
  readonly location?: Location;
}

/** Anything that a name can stand for. */
export type Entity = NamedSymbol | Macro | MemberEntity | TagEntity;

export interface Observer {
  /** The unit is read from its start, perhaps for a second time. */
  begin(): void;
  /** `scope` is absent for a macro. */
  declare(entity: Entity, scope?: Scope): void;
  use(name: Token, entity: Entity): void;
  /** A member of `record` is to follow `operator`, which is `.` or `->`. */
  select(operator: Token, record: RecordDefinition): void;
  /** A scope has closed. */
  scope(scope: Scope, start: Location, end: Location): void;
  /** A function or a `process` block has ended. */
  body(kind: 'function' | 'process', name: Token, start: Location, end: Location): void;
  include(place: Location, source: Source): void;
}

const ignore = (): void => undefined;

/** To spread into an observer that cares for only some of it. */
export const SILENT_OBSERVER: Observer = {
  begin: ignore,
  declare: ignore,
  use: ignore,
  select: ignore,
  scope: ignore,
  body: ignore,
  include: ignore,
};
