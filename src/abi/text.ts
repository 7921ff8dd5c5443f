// File names and other guest strings are bytes. The kernel keeps them in strings with one byte to a character.

export function textOfBytes(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = '';
  for (let index = start; index < end; index++) text += String.fromCharCode(bytes[index]);
  return text;
}

export function bytesOfText(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** The host's text as the guest's UTF-8. */
export function toGuestText(text: string): string {
  return textOfBytes(new TextEncoder().encode(text));
}

/** The guest's UTF-8 as the host's text. */
export function toHostText(text: string): string {
  return /[\x80-\xff]/.test(text) ? new TextDecoder().decode(bytesOfText(text)) : text;
}

const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\t': '\\t', '\r': '\\r', '"': '\\"', '\\': '\\\\' };

/** Guest text made safe to show: no control character survives to act on a terminal or to break a line. */
export function printable(text: string): string {
  return toHostText(text).replace(
    /[\p{Cc}"\\]/gu,
    (character) => ESCAPES[character] ?? `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );
}

/** Guest text as a C string literal. */
export function quoted(text: string): string {
  return `"${printable(text)}"`;
}
