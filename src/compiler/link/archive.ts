// The container of an encoded library: an index in JSON, a body whose parts are decoded only when wanted, and an annex
// whose parts are not even read until then.

export type Extent = readonly [offset: number, length: number];

/** All the bytes of an archive, or a way to read some. */
export type ArchiveSource = Uint8Array | ((...extent: Extent) => Uint8Array);

/** The lengths of the index and of the body. */
const HEADER_SIZE = 8;

class Section {
  readonly parts: Uint8Array[] = [];
  length = 0;

  add(bytes: Uint8Array): Extent {
    this.parts.push(bytes);
    this.length += bytes.length;
    return [this.length - bytes.length, bytes.length];
  }
}

export class ArchiveWriter {
  private readonly body = new Section();
  private readonly annex = new Section();

  add(bytes: Uint8Array): Extent {
    return this.body.add(bytes);
  }

  addText(text: string): Extent {
    return this.add(new TextEncoder().encode(text));
  }

  addToAnnex(part: string | Uint8Array): Extent {
    return this.annex.add(typeof part === 'string' ? new TextEncoder().encode(part) : part);
  }

  finish(index: unknown): Uint8Array {
    const head = new TextEncoder().encode(JSON.stringify(index));
    const bytes = new Uint8Array(HEADER_SIZE + head.length + this.body.length + this.annex.length);
    const header = new DataView(bytes.buffer);
    header.setUint32(0, head.length, true);
    header.setUint32(4, this.body.length, true);
    let offset = HEADER_SIZE;
    for (const part of [head, ...this.body.parts, ...this.annex.parts]) {
      bytes.set(part, offset);
      offset += part.length;
    }
    return bytes;
  }
}

export class ArchiveReader<Index> {
  readonly index: Index;
  private readonly read: (...extent: Extent) => Uint8Array;
  private readonly body: Uint8Array;
  private readonly annexStart: number;
  private readonly decoder = new TextDecoder();

  constructor(source: ArchiveSource) {
    this.read =
      typeof source === 'function'
        ? source
        : (offset, length) => new Uint8Array(source.buffer, source.byteOffset + offset, length);
    const { buffer, byteOffset } = this.read(0, HEADER_SIZE);
    const [indexLength, bodyLength] = [0, 4].map((at) => new DataView(buffer, byteOffset).getUint32(at, true));
    this.index = JSON.parse(this.decoder.decode(this.read(HEADER_SIZE, indexLength))) as Index;
    this.body = this.read(HEADER_SIZE + indexLength, bodyLength);
    this.annexStart = HEADER_SIZE + indexLength + bodyLength;
  }

  bytes([offset, length]: Extent): Uint8Array {
    return this.body.subarray(offset, offset + length);
  }

  text(extent: Extent): string {
    return this.decoder.decode(this.bytes(extent));
  }

  annexBytes([offset, length]: Extent): Uint8Array {
    return this.read(this.annexStart + offset, length);
  }

  annexText(extent: Extent): string {
    return this.decoder.decode(this.annexBytes(extent));
  }
}

/** Computes a value the first time that it is asked for. */
export function lazy<T>(compute: () => T): () => T {
  let cell: { value: T } | undefined;
  return () => (cell ??= { value: compute() }).value;
}
