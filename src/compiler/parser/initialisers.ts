// Initialisers, flattened to stores. Braces may be left out, so a path into the object says where the next value goes.
import { LIMITS } from '../limits';
import { convertFor } from '../semantics/assignments';
import { endOf } from '../semantics/static-data';
import { isInvalid } from '../semantics/values';
import type { Location } from '../source/location';
import type { Expression, Initialiser, Store, Variable } from '../tree';
import { compatibleUnqualified } from '../types/relations';
import { quoteType } from '../types/spell';
import { arrayOf, type BitField, ERROR, sizeOf, type Type } from '../types/types';
import { parseAssignment, parseIntegerConstant } from './expressions';
import { parseMemberName } from './members';
import type { Parser } from './parser';

/** An object or a part of one. */
interface Slot {
  readonly type: Type;
  readonly offset: number;
  readonly bitField?: BitField;
}

/** One step of the path: the part of `whole` that is being filled. */
interface Level {
  readonly whole: Slot;
  index: number;
  /** How many more elements `[first ... last]` gives the same value. */
  repeats: number;
}

const NOWHERE: Slot = { type: ERROR, offset: 0 };

export function wholeValue(value: Expression): Initialiser {
  return { zeroFirst: false, stores: [{ offset: 0, value }] };
}

/** assignment | "{" [ item { "," item } [ "," ] ] "}". Gives an array of unknown length its length. */
export function parseInitialiser(parser: Parser, variable: Variable): Initialiser {
  const { type } = variable;
  const list = new InitialiserList(parser);
  const start = parser.token;
  if (parser.at('{')) {
    list.parseBraces({ type, offset: 0 });
  } else {
    const value = parseAssignment(parser);
    if (type.kind !== 'array') return wholeValue(convertFor(parser.diagnostics, 'initialization', value, type));
    if (fillsWhole(type, value)) list.store({ type, offset: 0 }, value);
    else if (!isInvalid(value))
      parser.diagnostics.error(start, `invalid initializer for ${quoteType(type)}: it takes a list in braces`);
  }
  if (type.kind === 'array' && type.length === undefined) {
    variable.type = arrayOf(type.element, Math.ceil(list.extent / Math.max(1, sizeOf(type.element))));
  }
  const isAutomatic = variable.storage === 'automatic' || (parser.scope.isFile && parser.body !== undefined);
  if (isAutomatic && type.kind === 'record' && list.extent > sizeOf(type)) {
    parser.diagnostics.error(start, 'non-static initialization of a flexible array member');
  }
  const isAggregate = type.kind === 'array' || type.kind === 'record';
  return { zeroFirst: isAggregate || list.stores.length === 0, stores: list.stores };
}

/** Whether a value initialises an object of this type as a whole, not just its first scalar. */
function fillsWhole(type: Type, value: Expression): boolean {
  if (type.kind === 'record') return compatibleUnqualified(type, value.type);
  if (type.kind !== 'array') return true;
  const isString = value.kind === 'variable' && value.variable.isString === true;
  return (
    isString &&
    value.type.kind === 'array' &&
    type.element.kind === 'integer' &&
    type.element.size === sizeOf(value.type.element)
  );
}

function partAt({ whole, index }: Level): Slot | undefined {
  const { type, offset } = whole;
  if (type.kind === 'array') {
    return index < (type.length ?? Infinity)
      ? { type: type.element, offset: offset + index * sizeOf(type.element) }
      : undefined;
  }
  if (type.kind !== 'record') return index === 0 || type.kind === 'error' ? whole : undefined;
  const member = type.record.members?.[index];
  return member && { type: member.type, offset: offset + member.offset, bitField: member.bitField };
}

function isUnion(type: Type): boolean {
  return type.kind === 'record' && type.record.keyword === 'union';
}

class InitialiserList {
  stores: Store[] = [];
  /** The end of the last part that has been given a value, even an empty one. */
  extent = 0;
  /** The member that each union was last given, by its offset and size. */
  private readonly chosen = new Map<string, number>();

  constructor(private readonly parser: Parser) {}

  parseBraces(whole: Slot): void {
    const { parser } = this;
    const open = parser.expect('{');
    const path: Level[] = [{ whole, index: 0, repeats: 0 }];
    parser.enter();
    while (!parser.at('}')) {
      if (parser.at('.') || parser.at('[')) this.parseDesignators(path);
      else if (parser.token.kind === 'name' && parser.peek().text === ':') this.parseOldDesignator(path);
      this.parseItem(path);
      if (!parser.accept(',')) break;
    }
    if (!parser.at('}') && !parser.atEnd()) parser.failExpecting("',' or '}'");
    parser.expectClosingBrace(open);
    parser.leave();
    this.reach(whole.offset + sizeOf(whole.type), open);
  }

  store({ type, offset, bitField }: Slot, given: Expression): void {
    const { diagnostics } = this.parser;
    const value =
      type.kind === 'array'
        ? this.fitString(type.length, given)
        : convertFor(diagnostics, 'initialization', given, type);
    if (type.kind !== 'error') this.add({ offset, bitField, value });
  }

  /** { "." name | "[" constant [ "..." constant ] "]" } "=" */
  private parseDesignators(path: Level[]): void {
    const { parser } = this;
    path.length = 1;
    for (;;) {
      const level = path[path.length - 1];
      if (parser.advance().text === '[') this.parseIndex(level);
      else this.parseField(path, level);
      if (!parser.at('.') && !parser.at('[')) break;
      path.push({ whole: partAt(path[path.length - 1]) ?? NOWHERE, index: 0, repeats: 0 });
    }
    parser.expect('=');
  }

  /** gcc's, from before C99: name ":" */
  private parseOldDesignator(path: Level[]): void {
    path.length = 1;
    this.parseField(path, path[0]);
    this.parser.expect(':');
  }

  private parseIndex(level: Level): void {
    const parser: Parser = this.parser;
    const { type } = level.whole;
    const start = parser.token;
    const first = Number(parseIntegerConstant(parser, 'array index in initializer') ?? 0);
    const last = parser.accept('...')
      ? Number(parseIntegerConstant(parser, 'array index in initializer') ?? first)
      : first;
    parser.expect(']');
    if (type.kind === 'error') return;
    if (type.kind !== 'array') parser.fail(start, 'array index in non-array initializer');
    if (first < 0 || last < first || last >= (type.length ?? LIMITS.objectSize)) {
      parser.fail(start, 'array index in initializer exceeds array bounds');
    }
    level.index = first;
    level.repeats = last - first;
  }

  private parseField(path: Level[], level: Level): void {
    const { parser } = this;
    const { type } = level.whole;
    if (type.kind !== 'record' && type.kind !== 'error')
      parser.fail(parser.token, 'field name not in record or union initializer');
    const members = parseMemberName(parser, type);
    if (!members) path.push({ whole: NOWHERE, index: 0, repeats: 0 });
    members?.forEach((member, depth) => {
      if (depth > 0) path.push({ whole: partAt(path[path.length - 1]) ?? NOWHERE, index: 0, repeats: 0 });
      const holder = path[path.length - 1];
      if (holder.whole.type.kind === 'record') holder.index = holder.whole.type.record.members?.indexOf(member) ?? 0;
      if (isUnion(holder.whole.type)) this.choose(holder);
    });
  }

  private parseItem(path: Level[]): void {
    const { parser } = this;
    const start = parser.token;
    const value = parser.at('{') ? undefined : parseAssignment(parser);
    const slot = this.slotFor(path, value);
    if (!slot) parser.diagnostics.warning(start, `excess elements in initializer of ${quoteType(path[0].whole.type)}`);
    if (slot?.type.kind === 'array' || slot?.type.kind === 'record') this.forget(slot);
    const firstNew = this.stores.length;
    if (value) this.store(slot ?? NOWHERE, value);
    else this.parseBraces(slot ?? NOWHERE);
    this.repeat(path, firstNew, start);
    this.moveOn(path[path.length - 1]);
  }

  /** Climbs out of the parts that are full, and down into those whose braces were left out. */
  private slotFor(path: Level[], value?: Expression): Slot | undefined {
    const [root] = path;
    // A string may stand in the braces of the very array that it fills.
    if (
      value &&
      path.length === 1 &&
      root.index === 0 &&
      root.whole.type.kind === 'array' &&
      fillsWhole(root.whole.type, value)
    ) {
      root.index = Infinity;
      return root.whole;
    }
    for (;;) {
      const slot = partAt(path[path.length - 1]);
      if (slot && (!value || fillsWhole(slot.type, value))) return slot;
      if (slot) {
        const inner = { whole: slot, index: 0, repeats: 0 };
        // An empty aggregate has no room for the value.
        if (!partAt(inner)) return undefined;
        path.push(inner);
      } else {
        if (path.length === 1) return undefined;
        path.pop();
        this.moveOn(path[path.length - 1]);
      }
    }
  }

  private moveOn(level: Level): void {
    level.index = isUnion(level.whole.type) ? Infinity : level.index + 1;
  }

  private repeat(path: readonly Level[], firstNew: number, location: Location): void {
    for (let depth = path.length - 1; depth >= 0; depth--) {
      const level = path[depth];
      const { repeats, whole } = level;
      if (repeats === 0 || whole.type.kind !== 'array') continue;
      const stride = sizeOf(whole.type.element);
      const pattern = this.stores.slice(firstNew);
      for (let count = 1; count <= repeats && pattern.length > 0; count++) {
        for (const store of pattern) this.add({ ...store, offset: store.offset + count * stride });
      }
      level.index += repeats;
      level.repeats = 0;
      this.reach(whole.offset + (level.index + 1) * stride, location);
    }
  }

  /** Naming another member of a union discards what the last one was given. */
  private choose({ whole, index }: Level): void {
    const key = `${whole.offset} ${sizeOf(whole.type)}`;
    if ((this.chosen.get(key) ?? 0) !== index) this.forget(whole);
    this.chosen.set(key, index);
  }

  /** A part that is initialised afresh loses what earlier designators put in it. */
  private forget({ type, offset }: Slot): void {
    if (offset >= this.extent) return;
    const end = offset + sizeOf(type);
    this.stores = this.stores.filter((store) => store.offset < offset || endOf(store) > end);
  }

  /** A string that fills its array exactly loses its final zero. */
  private fitString(length: number | undefined, string: Expression): Expression {
    const { type } = string;
    if (length === undefined || type.kind !== 'array' || (type.length ?? 0) <= length) return string;
    if (type.length !== length + 1)
      this.parser.diagnostics.warning(string.location, 'initializer-string for array is too long');
    return { ...string, type: arrayOf(type.element, length) };
  }

  private add(store: Store): void {
    this.stores.push(store);
    if (++this.parser.unit.initialised.values > LIMITS.initialiserValues) {
      this.parser.diagnostics.fatal(
        store.value.location,
        `the initializers have more than ${LIMITS.initialiserValues} values`,
      );
    }
    this.reach(endOf(store), store.value.location);
  }

  private reach(end: number, location: Location): void {
    if (end > LIMITS.objectSize)
      this.parser.diagnostics.fatal(location, `object is over the limit of ${LIMITS.objectSize} bytes`);
    this.extent = Math.max(this.extent, end);
  }
}
