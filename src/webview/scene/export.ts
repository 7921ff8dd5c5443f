// A scene as an SVG file that stands alone on a white slide: no style sheet, no variables, no scripts.
import { render } from 'preact';
import { words } from '../words';
import { SLIDE } from './inks';
import { MARGIN, sizeOf, type Item, type Link, type Scene } from './scene';
import { box, caption, legend, swatch, type Key } from './shapes';
import { definitions, drawItem, element, FADED, linkAttributes } from './svg';

/** The width that a scene is laid out in for a slide. */
export const SLIDE_WIDTH = 760;
const HEADING_HEIGHT = 26;
/** A file name may hold characters that XML has no place for. */
const NOT_XML = /[\ufffe\uffff]/g;

export function exportScene(scene: Scene, changed: ReadonlySet<string>, title: string): string {
  const heading = caption('heading', title, MARGIN, MARGIN - HEADING_HEIGHT, { size: 13, bold: true });
  const keys = legend(keysFor(scene, changed), sizeOf(scene).height - MARGIN / 2, SLIDE_WIDTH);
  const size = sizeOf({ ...scene, items: [...scene.items, heading, ...keys] });
  const [width, height] = [Math.ceil(size.width), Math.ceil(size.height) + HEADING_HEIGHT];
  const placed = (item: Item): unknown => {
    const attributes = { transform: `translate(${item.x} ${item.y})`, opacity: item.faded ? FADED : undefined };
    return element('g', attributes, drawItem(item, changed.has(item.id), SLIDE));
  };
  const linked = (link: Link): unknown => element('path', linkAttributes(link, SLIDE));
  const picture = element(
    'svg',
    { width, height, viewBox: `0 ${-HEADING_HEIGHT} ${width} ${height}`, 'font-family': SLIDE.textFont, role: 'img' },
    element('title', {}, title),
    definitions(scene, SLIDE),
    element('rect', { y: -HEADING_HEIGHT, width, height, fill: SLIDE.colour('paper') }),
    [heading, ...(scene.backdrop ?? [])].map(placed),
    scene.links.map(linked),
    [...scene.items, ...keys].map(placed),
    scene.crossings?.map(linked),
  );
  const holder = document.createElement('div');
  render(picture, holder);
  const markup = new XMLSerializer().serializeToString(holder.children[0]).replace(NOT_XML, '\ufffd');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup}\n`;
}

/** On the screen, a hover explains these. */
function keysFor({ items }: Scene, changed: ReadonlySet<string>): Key[] {
  const keys: Key[] = [];
  if (items.some(({ current }) => current))
    keys.push([words.page.currentKey(), swatch({ stroke: 'focus', thickness: 2 })]);
  if (changed.size > 0) keys.push([words.page.changedKey(), [box(8, 8, { fill: 'changed' }, 4, 6, 1)]]);
  return keys;
}
