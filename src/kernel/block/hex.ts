import type { Detail } from '../observe/table';

const BYTES_PER_LINE = 16;

/** Bytes as lines of hexadecimal and text, with each run of zero lines folded into one. */
export function hexLines(bytes: Uint8Array): Detail[] {
  const lines: Detail[] = [];
  let inZeros = false;
  for (let at = 0; at < bytes.length; at += BYTES_PER_LINE) {
    const line = [...bytes.subarray(at, at + BYTES_PER_LINE)];
    const zeros = line.every((byte) => byte === 0);
    const offset = at.toString(16).padStart(3, '0');
    if (!zeros)
      lines.push({ label: `${offset}  ${line.map(character).join('')}`, description: line.map(hex).join(' ') });
    else if (!inZeros) lines.push({ label: offset, description: 'zeros' });
    inZeros = zeros;
  }
  return lines;
}

const hex = (byte: number): string => byte.toString(16).padStart(2, '0');
const character = (byte: number): string => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·');
