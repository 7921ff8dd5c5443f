// The pieces that every diagram is made of. Text is measured by estimate, so that a layout needs no browser.
import type { Ink } from './inks';
import { MARGIN, type Item, type Shape, type Style, type TextStyle } from './scene';

export const TEXT_SIZE = 11.5;
export const SMALL: TextStyle = { size: 10, ink: 'muted' };
export const PLAIN: Style = { fill: 'paper', stroke: 'line' };
export const SHADED: Style = { fill: 'shade', stroke: 'line' };
export const EMPTY: Style = { fill: 'paper', stroke: 'line', dash: '3 2' };

const LINE_HEIGHT = 16;
const WIDE = /[\u{1100}-\u{115f}\u{2e80}-\u{d7ff}\u{ff00}-\u{ff60}\u{1f000}-\u{3ffff}]/u;
const NARROW = /[ijlftr.,:;'!|() /]/;

/** In ems, and on the generous side. */
function advanceOf(character: string, { code, bold }: TextStyle): number {
  if (WIDE.test(character)) return 1.1;
  if (code) return 0.61;
  return (NARROW.test(character) ? 0.35 : /[mwA-Z]/.test(character) ? 0.8 : 0.6) * (bold ? 1.08 : 1);
}

export function widthOf(words: string, style: TextStyle = {}): number {
  return [...words].reduce((sum, character) => sum + advanceOf(character, style), 0) * (style.size ?? TEXT_SIZE);
}

/** As much as fits; of a path, whose end says most, the end. */
export function fitted(words: string, room: number, style: TextStyle = {}, keep: 'start' | 'end' = 'start'): string {
  if (widthOf(words, style) <= room) return words;
  const kept: string[] = [];
  let left = room - widthOf('…', style);
  for (const character of keep === 'start' ? words : [...words].reverse()) {
    if ((left -= widthOf(character, style)) < 0) break;
    kept.push(character);
  }
  if (kept.length === 0) return '';
  return keep === 'start' ? `${kept.join('')}…` : `…${kept.reverse().join('')}`;
}

export function box(width: number, height: number, style: Style, radius = 3, x = 0, y = 0): Shape {
  return { kind: 'box', x, y, width, height, radius, ...style };
}

export function text(words: string, x: number, y: number, style: TextStyle = {}): Shape {
  return { kind: 'text', text: words, x, y, ...style };
}

/** In the middle of a box of this width, and cut to fit it. */
export function centred(words: string, width: number, y: number, style: TextStyle = {}): Shape {
  return text(fitted(words, width, style), width / 2, y, { ...style, anchor: 'middle' });
}

export function stroke(path: string, ink: Ink, style: Style = {}): Shape {
  return { kind: 'path', path, stroke: ink, ...style };
}

/** A few words in a rounded frame, centred on a point. */
export function pill(words: string, x: number, y: number, style: Style): Shape[] {
  const lettering: TextStyle = { size: 9, anchor: 'middle' };
  const width = Math.max(13, widthOf(words, lettering) + 5);
  return [box(width, 13, style, 6.5, x - width / 2, y - 6.5), text(words, x, y, lettering)];
}

export function caption(id: string, words: string, x: number, y: number, style: TextStyle = SMALL): Item {
  const [width, height] = [widthOf(words, style), LINE_HEIGHT];
  return { id, x, y, width, height, shapes: [text(words, 0, height / 2, style)] };
}

/** A caption that is broken into lines. */
export function paragraph(id: string, words: string, y: number, width: number, style: TextStyle = {}): Item {
  const room = width - 2 * MARGIN;
  const lines: string[] = [];
  for (const word of words.split(' ')) {
    if (lines.length > 0 && widthOf(`${lines.at(-1)} ${word}`, style) <= room) lines[lines.length - 1] += ` ${word}`;
    else lines.push(fitted(word, room, style));
  }
  const shapes = lines.map((line, index) => text(line, 0, (index + 0.5) * LINE_HEIGHT, style));
  const longest = Math.max(...lines.map((line) => widthOf(line, style)));
  return { id, x: MARGIN, y, width: longest, height: lines.length * LINE_HEIGHT, shapes, explanation: [words] };
}

const SWATCH = { width: 16, height: 10 };
export const swatch = (style: Style): Shape[] => [box(SWATCH.width, SWATCH.height, style, 2)];
export const lineSwatch = (ink: Ink, style?: Style): Shape[] => [stroke(`M0 5h${SWATCH.width}`, ink, style)];

export type Key = readonly [meaning: string, sample: readonly Shape[]];

export function legend(keys: readonly Key[], top: number, width: number): Item[] {
  let [x, y] = [MARGIN, top];
  return keys.map(([meaning, sample]) => {
    const length = SWATCH.width + 4 + widthOf(meaning, SMALL);
    if (x > MARGIN && x + length > width - MARGIN) [x, y] = [MARGIN, y + LINE_HEIGHT];
    const shapes = [...sample, text(meaning, SWATCH.width + 4, SWATCH.height / 2, SMALL)];
    const item = { id: `legend ${meaning}`, x, y, width: length, height: SWATCH.height, shapes };
    x += length + 10;
    return item;
  });
}
