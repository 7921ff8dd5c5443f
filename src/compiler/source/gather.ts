// Reads a program's files and headers through the host, so that compiling itself need not wait for anything.
import { LIMITS } from '../limits';
import { candidatesFor, type Includes, type Refusal } from '../preprocessor/includes';
import { decodeSource } from './decode';

/** The host's access to files. It answers undefined where there is none, and decides what may be read. */
export interface SourceReader {
  read(uri: string): Promise<Uint8Array | undefined | Refusal>;
}

const INCLUDE_LINE = /^[ \t]*#[ \t]*include[ \t]*(?:"([^"\n]+)"|<([^>\n]+)>)/gm;

export class Gatherer implements Includes {
  private readonly files = new Map<string, string | Refusal | undefined>();
  private readonly missed = new Set<string>();
  private bytesRead = 0;

  constructor(
    private readonly reader: SourceReader,
    private readonly includeFolders: readonly string[],
  ) {}

  get(uri: string): string | Refusal | undefined {
    if (!this.files.has(uri)) this.missed.add(uri);
    return this.files.get(uri);
  }

  /** Reads a file, and all that its plain `#include` lines may name. */
  async gather(uri: string): Promise<string | Refusal | undefined> {
    if (this.files.has(uri)) return this.files.get(uri);
    this.files.set(uri, undefined);
    if (this.files.size > LIMITS.includes) return undefined;
    const file = await this.read(uri);
    this.files.set(uri, file);
    if (typeof file === 'string') await this.gatherIncludes(uri, file);
    return file;
  }

  async gatherIncludes(uri: string, text: string): Promise<void> {
    for (const [, quoted, angled] of text.matchAll(INCLUDE_LINE)) {
      const header = { name: quoted ?? angled, quoted: quoted !== undefined };
      for (const candidate of candidatesFor(header, uri, this.includeFolders)) {
        if (typeof (await this.gather(candidate)) === 'string') break;
      }
    }
  }

  /** Runs `compile` until it asks for no file that has not been tried: a computed `#include` shows only in compiling. */
  async settle<Result>(compile: () => Result): Promise<Result> {
    for (let round = 0; ; round++) {
      this.missed.clear();
      const result = compile();
      if (this.missed.size === 0 || round === LIMITS.includeDepth) return result;
      for (const uri of this.missed) await this.gather(uri);
    }
  }

  private async read(uri: string): Promise<string | Refusal | undefined> {
    if (this.bytesRead > LIMITS.programSize) {
      return { refused: `the program's files are over the limit of ${LIMITS.programSize >> 20} MiB` };
    }
    const bytes = await this.reader.read(uri);
    if (bytes === undefined || 'refused' in bytes) return bytes;
    this.bytesRead += bytes.length;
    if (bytes.length > LIMITS.fileSize) return { refused: `it is over the limit of ${LIMITS.fileSize >> 20} MiB` };
    const text = decodeSource(bytes);
    return text.includes('\0\0') ? { refused: 'it is a binary file, not C source' } : text;
  }
}
