// Gives every piece its address, and writes the executable file. An address is its offset in the file plus TEXT_START.
import { PAGE_SIZE, TEXT_START } from '../../abi/address-space';
import { HEADER_SIZE, type Segment } from '../../abi/executable';
import { alignUp } from '../../abi/layout';
import type { Section } from './object';
import { type Definition, MARKS } from './resolve';

export interface Layout {
  readonly segments: readonly Segment[];
  readonly ends: Readonly<Record<Section, number>>;
}

export function layOut(definitions: readonly Definition[]): Layout {
  function place(section: Section, start: number): number {
    let end = start;
    for (const definition of definitions) {
      if (definition.piece.section !== section) continue;
      definition.address = alignUp(end, definition.piece.alignment);
      end = definition.address + definition.piece.size;
    }
    return end;
  }

  const code = place('code', TEXT_START + HEADER_SIZE);
  const constantsStart = alignUp(code, PAGE_SIZE);
  const constants = place('constants', constantsStart);
  const dataStart = alignUp(constants, PAGE_SIZE);
  const data = place('data', dataStart);
  const zeros = place('zeros', data);
  const segments = [
    segment(TEXT_START, code, code, { writable: false, executable: true }),
    segment(constantsStart, constants, constants, { writable: false, executable: false }),
    segment(dataStart, data, zeros, { writable: true, executable: false }),
  ];
  return { segments: segments.filter(({ size }) => size > 0), ends: { code, constants, data, zeros } };
}

function segment(
  address: number,
  fileEnd: number,
  end: number,
  rights: Pick<Segment, 'writable' | 'executable'>,
): Segment {
  const size = alignUp(end - address, PAGE_SIZE);
  return { address, size, fileOffset: address - TEXT_START, fileSize: fileEnd - address, ...rights };
}

/** All of the file but its header. */
export function writeImage(definitions: readonly Definition[], { ends }: Layout): Uint8Array {
  const image = new Uint8Array(ends.data - TEXT_START);
  const view = new DataView(image.buffer);
  const markAddress = (name: string): number =>
    Object.hasOwn(MARKS, name) ? ends[MARKS[name as keyof typeof MARKS]] : 0;
  for (const { unit, piece, address } of definitions) {
    if (piece.section === 'zeros') continue;
    const start = address - TEXT_START;
    image.set(piece.bytes, start);
    for (const [offset, symbol] of piece.relocations) {
      const target = unit.targets[symbol]?.address ?? markAddress(unit.object.symbols[symbol].name);
      view.setInt32(start + offset, view.getInt32(start + offset, true) + target, true);
    }
  }
  return image;
}
