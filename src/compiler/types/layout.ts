// Places the members of a structure or union as gcc does on x86-64, and finds them again by name.
import { alignUp } from '../../abi/layout';
import type { Location } from '../source/location';
import { alignmentOf, type BitField, type Member, type RecordDefinition, sizeOf, type Type } from './types';

export interface MemberDeclaration {
  readonly name?: string;
  readonly type: Type;
  readonly location?: Location;
  /** Of a bit-field. */
  readonly width?: number;
  /** What `_Alignas` or an attribute asks for. */
  readonly alignment?: number;
  readonly packed?: boolean;
}

export interface LayoutOptions {
  readonly packed?: boolean;
  readonly alignment?: number;
  /** From `#pragma pack`. */
  readonly greatestAlignment?: number;
}

const UNIT_SIZES = [1, 2, 4, 8] as const;

/** Completes `record`. Unnamed bit-fields take their room, but are not members. */
export function layOut(
  record: RecordDefinition,
  declared: readonly MemberDeclaration[],
  options: LayoutOptions = {},
): void {
  const members: Member[] = [];
  let endBit = 0;
  record.alignment = options.alignment ?? 1;
  for (const declaration of declared) {
    const { name, type, location, width } = declaration;
    const packed = options.packed === true || declaration.packed === true;
    const wanted = Math.max(packed ? 1 : alignmentOf(type), declaration.alignment ?? 1);
    const alignment = Math.min(wanted, options.greatestAlignment ?? wanted);
    let bit = record.keyword === 'union' ? 0 : endBit;
    if (width === undefined) {
      bit = alignUp(bit, alignment * 8);
      members.push({ name, type, location, offset: bit / 8 });
    } else {
      const tight = packed || options.greatestAlignment !== undefined;
      const unitBits = sizeOf(type) * 8;
      if (width === 0 || (!tight && (bit % unitBits) + width > unitBits)) bit = alignUp(bit, unitBits);
      if (name !== undefined)
        members.push({ name, type, location, ...placeBits(bit, width, tight ? 1 : sizeOf(type)) });
    }
    endBit = Math.max(endBit, bit + (width ?? sizeOf(type) * 8));
    if (width === undefined || name !== undefined) record.alignment = Math.max(record.alignment, alignment);
  }
  record.size = alignUp(Math.ceil(endBit / 8), record.alignment);
  record.members = members;
}

function placeBits(bit: number, width: number, unitAlignment: number): { offset: number; bitField: BitField } {
  const offset = Math.floor(bit / 8 / unitAlignment) * unitAlignment;
  const shift = bit - offset * 8;
  const unitSize = UNIT_SIZES.find((size) => size >= unitAlignment && size * 8 >= shift + width) ?? 8;
  return { offset, bitField: { shift, width, unitSize } };
}

/** The way to a member: any anonymous members that hold it, then the member itself. */
export function pathToMember(record: RecordDefinition, name: string): Member[] | undefined {
  for (const member of record.members ?? []) {
    if (member.name === name) return [member];
    const inner = member.name === undefined && member.type.kind === 'record' && pathToMember(member.type.record, name);
    if (inner) return [member, ...inner];
  }
  return undefined;
}

/** Every member that can be named, with its offset from the start of `record`. */
export function namedMembers(record: RecordDefinition): (Member & { name: string })[] {
  return (record.members ?? []).flatMap(({ name, ...member }) => {
    if (name !== undefined) return [{ name, ...member }];
    const inner = member.type.kind === 'record' ? namedMembers(member.type.record) : [];
    return inner.map((nested) => ({ ...nested, offset: member.offset + nested.offset }));
  });
}
