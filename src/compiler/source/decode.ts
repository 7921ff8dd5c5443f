// Turns a file, however it was saved, into the text that the lexer reads. Lines and columns stay as an editor shows them.

/** What Windows puts at 0x80 to 0x9f in a file that is otherwise Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const NO_BREAK_SPACES = /[\u00a0\u2007\u202f]/g;
export const COMMENTS_AND_LITERALS = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\[^])*"?|'(?:[^'\\\n]|\\[^])*'?/g;
const SNIFFED_BYTES = 256;
const NEWLINE = 10;

export function decodeSource(bytes: Uint8Array): string {
  return normaliseSource(decodeBytes(bytes));
}

export function normaliseSource(text: string): string {
  const unmarked = text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  // DOS ends a text file with Ctrl-Z.
  const ended = unmarked.endsWith('\x1a') ? unmarked.slice(0, -1) : unmarked;
  return cameFromWebPage(ended) ? ended.replace(NO_BREAK_SPACES, ' ') : ended;
}

/** No-break spaces between tokens were never meant, and then neither were those in the strings. */
function cameFromWebPage(text: string): boolean {
  return text.search(NO_BREAK_SPACES) >= 0 && text.replace(COMMENTS_AND_LITERALS, '').search(NO_BREAK_SPACES) >= 0;
}

function decodeBytes(bytes: Uint8Array): string {
  const wide = utf16Encoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  return (
    decodeUtf8(bytes) ??
    linesOf(bytes)
      .map((line) => decodeUtf8(line) ?? decodeLatin1(line))
      .join('')
  );
}

/** A file that two editors have saved may have lines in each one's encoding. */
function linesOf(bytes: Uint8Array): Uint8Array[] {
  const lines: Uint8Array[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(NEWLINE, start) + 1 || bytes.length;
    lines.push(bytes.subarray(start, end));
    start = end;
  }
  return lines;
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeLatin1(bytes: Uint8Array): string {
  const units = Uint16Array.from(bytes, (byte) =>
    byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte,
  );
  return new TextDecoder('utf-16le').decode(units);
}

/** Without a byte-order mark, UTF-16 shows in the zero half of every ASCII character. */
function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => {
    if (byte === 0) zeros[index % 2]++;
  });
  const most = sample.length / 4;
  if (zeros[1] > most && zeros[0] === 0) return 'utf-16le';
  return zeros[0] > most && zeros[1] === 0 ? 'utf-16be' : undefined;
}
