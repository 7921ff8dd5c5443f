// Bytes as a document for people: text as it is, and anything else in hexadecimal.
import { hexLines } from '../../kernel/block/hex';

/** No more of a file than this is shown. */
export const MAX_SHOWN = 1 << 20;

export function hexDump(bytes: Uint8Array): string[] {
  return hexLines(bytes).map(({ label, description }) => `${label}  ${description}`);
}

/** `bytes` are the start of a file of this size. */
export function documentOf(bytes: Uint8Array, size: number): string {
  // As a stream, so that a character which is cut off at the end does not count against it.
  const text = new TextDecoder().decode(bytes, { stream: size > bytes.length });
  const body = /[\0\ufffd]/.test(text) ? `${hexDump(bytes).join('\n')}\n` : text;
  return size > bytes.length ? `${body}\n[the first ${bytes.length} of ${size} bytes]\n` : body;
}
