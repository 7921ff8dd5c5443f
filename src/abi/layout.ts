// Declares a C structure once, for the guest's headers and for the kernel that fills it in.

const PRIMITIVES = {
  char: { size: 1, signed: true },
  'unsigned char': { size: 1, signed: false },
  short: { size: 2, signed: true },
  'unsigned short': { size: 2, signed: false },
  int: { size: 4, signed: true },
  'unsigned int': { size: 4, signed: false },
  long: { size: 8, signed: true },
  'unsigned long': { size: 8, signed: false },
  'char *': { size: 8, signed: false },
  'void *': { size: 8, signed: false },
} as const;

type Primitive = keyof typeof PRIMITIVES;

export const TYPEDEFS = {
  blkcnt_t: 'long',
  blksize_t: 'long',
  clock_t: 'long',
  clockid_t: 'int',
  dev_t: 'unsigned long',
  gid_t: 'unsigned int',
  ino_t: 'unsigned long',
  id_t: 'unsigned int',
  cc_t: 'unsigned char',
  speed_t: 'unsigned int',
  tcflag_t: 'unsigned int',
  rlim_t: 'unsigned long',
  suseconds_t: 'long',
  useconds_t: 'unsigned int',
  key_t: 'int',
  mode_t: 'unsigned int',
  nlink_t: 'unsigned long',
  off_t: 'long',
  pid_t: 'int',
  size_t: 'unsigned long',
  socklen_t: 'unsigned int',
  ssize_t: 'long',
  time_t: 'long',
  uid_t: 'unsigned int',
} as const satisfies Record<string, Primitive>;

export type Scalar = Primitive | keyof typeof TYPEDEFS;
export type Member = Scalar | Struct | readonly [element: Scalar, length: number];
type Members = Readonly<Record<string, Member>>;

export interface Struct<M extends Members = Members> {
  readonly tag: string;
  readonly members: M;
  readonly offsets: Readonly<Record<keyof M, number>>;
  readonly places: ReadonlyMap<string, Place>;
  readonly size: number;
  readonly alignment: number;
}

/** Where a member lies, worked out once. */
interface Place {
  readonly offset: number;
  /** Of the member, or of each of its elements. */
  readonly size: number;
  readonly inner: Struct | undefined;
}

/** A structure's members as numbers; a 64-bit member is exact up to 2^53. */
export type Fields<M extends Members> = {
  -readonly [Name in keyof M]: M[Name] extends Struct<infer Inner>
    ? Fields<Inner>
    : M[Name] extends Scalar
      ? number
      : number[];
};

const WORD = 2 ** 32;

export function primitiveOf(type: Scalar): { size: number; signed: boolean } {
  return PRIMITIVES[type in TYPEDEFS ? TYPEDEFS[type as keyof typeof TYPEDEFS] : (type as Primitive)];
}

function measure(member: Member): { size: number; alignment: number } {
  if (typeof member === 'string') return measure([member, 1]);
  if ('tag' in member) return member;
  const { size } = primitiveOf(member[0]);
  return { size: size * member[1], alignment: size };
}

export function alignUp(value: number, alignment: number): number {
  return Math.ceil(value / alignment) * alignment;
}

export function struct<const M extends Members>(tag: string, members: M): Struct<M> {
  const offsets: Record<string, number> = {};
  const places = new Map<string, Place>();
  let end = 0;
  let alignment = 1;
  for (const [name, member] of Object.entries(members)) {
    const measured = measure(member);
    offsets[name] = alignUp(end, measured.alignment);
    const inner = typeof member === 'object' && 'tag' in member ? member : undefined;
    places.set(name, { offset: offsets[name], size: inner?.size ?? measured.alignment, inner });
    end = offsets[name] + measured.size;
    alignment = Math.max(alignment, measured.alignment);
  }
  return {
    tag,
    members,
    offsets: offsets as Record<keyof M, number>,
    places,
    size: alignUp(end, alignment),
    alignment,
  };
}

/** Members that are left out are zero. `bytes`, if it is given, holds zeros. */
export function encodeStruct<M extends Members>(
  type: Struct<M>,
  fields: Partial<Fields<M>>,
  bytes: Uint8Array = new Uint8Array(type.size),
): Uint8Array {
  storeStruct(bytes, 0, type, fields);
  return bytes;
}

export function decodeStruct<M extends Members>(type: Struct<M>, bytes: Uint8Array): Fields<M> {
  return load(bytes, 0, type) as Fields<M>;
}

export function encodeScalars(type: Scalar, ...values: number[]): Uint8Array {
  const { size } = primitiveOf(type);
  const bytes = new Uint8Array(size * values.length);
  storeArray(bytes, 0, size, values);
  return bytes;
}

export function decodeScalar(type: Scalar, bytes: Uint8Array, at = 0): number {
  const { size, signed } = primitiveOf(type);
  const top = bytes[at + size - 1];
  let value = signed && top > 127 ? top - 256 : top;
  for (let index = size - 2; index >= 0; index--) value = value * 256 + bytes[at + index];
  return value;
}

function storeStruct(bytes: Uint8Array, at: number, { places }: Struct, fields: Record<string, unknown>): void {
  for (const name in fields) {
    const { offset, size, inner } = places.get(name) as Place;
    const value = fields[name];
    if (inner) storeStruct(bytes, at + offset, inner, value as Record<string, unknown>);
    else if (Array.isArray(value)) storeArray(bytes, at + offset, size, value as number[]);
    else storeScalar(bytes, at + offset, size, value as number);
  }
}

function storeArray(bytes: Uint8Array, at: number, size: number, values: readonly number[]): void {
  values.forEach((value, index) => storeScalar(bytes, at + index * size, size, value));
}

function storeScalar(bytes: Uint8Array, at: number, size: number, value: number): void {
  const high = Math.floor(value / WORD);
  for (let index = 0; index < size; index++) bytes[at + index] = (index < 4 ? value : high) >> (8 * (index & 3));
}

function load(bytes: Uint8Array, at: number, member: Member): unknown {
  if (typeof member === 'string') return decodeScalar(member, bytes, at);
  if ('tag' in member) {
    const members = Object.entries(member.members);
    return Object.fromEntries(members.map(([name, inner]) => [name, load(bytes, at + member.offsets[name], inner)]));
  }
  const { size } = primitiveOf(member[0]);
  return Array.from({ length: member[1] }, (_, index) => decodeScalar(member[0], bytes, at + index * size));
}
