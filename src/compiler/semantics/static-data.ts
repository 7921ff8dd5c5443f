// Turns the initialiser of a static variable into its bytes, and the addresses that the linker must fill in.
import type { Diagnostics } from '../diagnostics/diagnostic';
import { LIMITS } from '../limits';
import type { Initialiser, StaticAddress, StaticData, Store } from '../tree';
import { CONST, sizeOf } from '../types/types';
import { addressConstantOf, constantOf, type KnownValues } from './constants';
import type { Constant } from './fold';
import { isInvalid } from './values';

/** The offset just past what a store writes. */
export function endOf({ offset, bitField, value }: Store): number {
  return offset + (bitField ? Math.ceil((bitField.shift + bitField.width) / 8) : sizeOf(value.type));
}

interface Unit {
  readonly diagnostics: Diagnostics;
  readonly knownValues: KnownValues;
  readonly initialised: { bytes: number };
}

export function staticData({ diagnostics, knownValues, initialised }: Unit, { stores }: Initialiser): StaticData {
  const last = stores.reduce<Store | undefined>(
    (far, store) => (far && endOf(far) >= endOf(store) ? far : store),
    undefined,
  );
  const size = last ? endOf(last) : 0;
  initialised.bytes += size;
  if (last && initialised.bytes > LIMITS.initialisedSize) {
    diagnostics.fatal(
      last.value.location,
      `the initializers reach past the limit of ${LIMITS.initialisedSize >> 20} MiB`,
    );
  }
  const image = new Image(size, knownValues, diagnostics);
  for (const store of stores) image.write(store);
  return { bytes: image.bytes, addresses: [...image.addresses.values()] };
}

class Image {
  readonly bytes: Uint8Array;
  /** By offset, since a later designator may overwrite one. */
  readonly addresses = new Map<number, StaticAddress>();
  private readonly view: DataView;

  constructor(
    size: number,
    private readonly known: KnownValues,
    private readonly diagnostics: Diagnostics,
  ) {
    this.bytes = new Uint8Array(size);
    this.view = new DataView(this.bytes.buffer);
  }

  write(store: Store): void {
    const { offset, value } = store;
    if (isInvalid(value)) return;
    this.addresses.delete(offset);
    const constant = constantOf(value, this.known);
    if (constant) return this.writeConstant(store, constant);
    const address = store.bitField ? undefined : addressConstantOf(value, this.known);
    if (address) this.addresses.set(offset, { offset, ...address });
    else if (!this.copyObject(store)) this.diagnostics.error(value.location, 'initializer element is not constant');
  }

  private writeConstant({ offset, bitField, value }: Store, constant: Constant): void {
    const size = sizeOf(value.type);
    if (constant.kind === 'float') {
      if (size === 4) this.view.setFloat32(offset, constant.value, true);
      else this.view.setFloat64(offset, constant.value, true);
      return;
    }
    const shift = BigInt(bitField?.shift ?? 0);
    let mask = ((1n << BigInt(bitField?.width ?? size * 8)) - 1n) << shift;
    let bits = (constant.value << shift) & mask;
    for (let at = offset; mask !== 0n; at++, mask >>= 8n, bits >>= 8n) {
      this.bytes[at] = (this.bytes[at] & ~Number(mask & 0xffn)) | Number(bits & 0xffn);
    }
  }

  /** A literal, or another constant object, may be copied whole. */
  private copyObject({ offset, value }: Store): boolean {
    if (value.kind === 'compound-literal') {
      for (const inner of value.initialiser.stores) this.write({ ...inner, offset: offset + inner.offset });
      return true;
    }
    if (value.kind !== 'variable' || !value.variable.data) return false;
    const { name, type, data } = value.variable;
    if (name !== '' && !(type.qualifiers & CONST)) return false;
    this.bytes.set(data.bytes.subarray(0, sizeOf(value.type)), offset);
    for (const address of data.addresses) {
      this.addresses.set(offset + address.offset, { ...address, offset: offset + address.offset });
    }
    return true;
  }
}
