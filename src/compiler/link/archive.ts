// The container of an encoded library: an index in JSON, then parts that are decoded only when wanted.

export type Extent = readonly [offset: number, length: number];

const LENGTH_SIZE = 4;

export class ArchiveWriter {
  private readonly parts: Uint8Array[] = [];
  private length = 0;

  add(bytes: Uint8Array): Extent {
    this.parts.push(bytes);
    this.length += bytes.length;
    return [this.length - bytes.length, bytes.length];
  }

  addText(text: string): Extent {
    return this.add(new TextEncoder().encode(text));
  }

  finish(index: unknown): Uint8Array {
    const head = new TextEncoder().encode(JSON.stringify(index));
    const bytes = new Uint8Array(LENGTH_SIZE + head.length + this.length);
    new DataView(bytes.buffer).setUint32(0, head.length, true);
    let offset = LENGTH_SIZE;
    for (const part of [head, ...this.parts]) {
      bytes.set(part, offset);
      offset += part.length;
    }
    return bytes;
  }
}

export class ArchiveReader<Index> {
  readonly index: Index;
  private readonly body: Uint8Array;
  private readonly decoder = new TextDecoder();

  constructor(bytes: Uint8Array) {
    const end = LENGTH_SIZE + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
    this.index = JSON.parse(this.decoder.decode(bytes.subarray(LENGTH_SIZE, end))) as Index;
    this.body = new Uint8Array(bytes.buffer, bytes.byteOffset + end, bytes.length - end);
  }

  bytes([offset, length]: Extent): Uint8Array {
    return this.body.subarray(offset, offset + length);
  }

  text(extent: Extent): string {
    return this.decoder.decode(this.bytes(extent));
  }
}

/** Computes a value the first time that it is asked for. */
export function lazy<T>(compute: () => T): () => T {
  let cell: { value: T } | undefined;
  return () => (cell ??= { value: compute() }).value;
}
