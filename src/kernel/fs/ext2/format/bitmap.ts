// A group's bitmaps. A set bit is in use, and so are all the bits past the end of the group.

export function testBit(bitmap: Uint8Array, bit: number): boolean {
  return (bitmap[bit >> 3] & (1 << (bit & 7))) !== 0;
}

export function setBit(bitmap: Uint8Array, bit: number): void {
  bitmap[bit >> 3] |= 1 << (bit & 7);
}

export function clearBit(bitmap: Uint8Array, bit: number): void {
  bitmap[bit >> 3] &= ~(1 << (bit & 7));
}

export function findClearBit(bitmap: Uint8Array, from: number, end: number): number | undefined {
  for (let bit = from; bit < end; bit++) {
    if (bitmap[bit >> 3] === 0xff) bit |= 7;
    else if (!testBit(bitmap, bit)) return bit;
  }
  return undefined;
}

/** The start of a run of clear bits that takes in a whole byte. */
export function findClearRun(bitmap: Uint8Array, from: number, end: number): number | undefined {
  let bit = bitmap.indexOf(0, Math.ceil(from / 8)) * 8;
  if (bit < 0 || bit + 8 > end) return undefined;
  while (bit > from && !testBit(bitmap, bit - 1)) bit--;
  return bit;
}
