// Turns a scene into SVG. Colours are attributes and text is only ever a text node, on the screen and in a file alike.
import { h, type VNode } from 'preact';
import type { Ink, Palette } from './inks';
import type { Item, Link, Scene, Shape, Style } from './scene';
import { box, TEXT_SIZE } from './shapes';

export const FADED = 0.45;
/** How far a line's baseline lies below its middle, in ems; few programs but browsers know `dominant-baseline`. */
const BASELINE = 0.35;
const RING = 2.2;

type Attributes = Record<string, unknown>;

export const element = (tag: string, attributes: Attributes, ...children: unknown[]): VNode =>
  h(tag, attributes, ...(children as VNode[])) as VNode;

function painted({ fill, stroke, thickness = 1, dash }: Style, { colour }: Palette): Attributes {
  const outline = stroke && { stroke: colour(stroke), 'stroke-width': thickness, 'stroke-dasharray': dash };
  return { fill: fill ? colour(fill) : 'none', ...outline };
}

function drawShape(shape: Shape, palette: Palette): VNode | VNode[] {
  if (shape.kind === 'path') return element('path', { d: shape.path, ...painted(shape, palette) });
  if (shape.kind === 'box') {
    const { x, y, width, height, radius: rx, hatched } = shape;
    const face = element('rect', { x, y, width, height, rx, ...painted(shape, palette) });
    return hatched ? [face, element('rect', { x, y, width, height, rx, fill: 'url(#hatch)' })] : face;
  }
  const { x, y, size = TEXT_SIZE, ink = 'text', anchor, bold, code, slanted } = shape;
  const place = { x, y: y + size * BASELINE, 'text-anchor': anchor, transform: slanted && `rotate(-45 ${x} ${y})` };
  const font = { 'font-size': size, 'font-weight': bold && 600, 'font-family': code && palette.codeFont };
  return element('text', { ...place, ...font, fill: palette.colour(ink) }, shape.text);
}

/** What has changed has a dot as well as a colour, and what is current has a ring. */
export function drawItem({ width, height, current, shapes }: Item, changed: boolean, palette: Palette): unknown[] {
  const [face, ...details] = shapes;
  // A square face is a cell among others, which would cover a ring around it.
  const isCell = face.kind === 'box' && face.radius === 0;
  const inks = [changed && 'changed', current && 'focus'].filter((ink): ink is Ink => Boolean(ink));
  const rings = inks.map((stroke, index) => {
    const gap = isCell ? -1 : (index + 1) * RING;
    return box(width + 2 * gap, height + 2 * gap, { stroke, thickness: 2 }, isCell ? 0 : 3 + gap, -gap, -gap);
  });
  const dot = changed ? [box(8, 8, { fill: 'changed', stroke: 'paper' }, 4, width - (isCell ? 7 : 3), -4)] : [];
  return [face, ...rings, ...details, ...dot].map((shape) => drawShape(shape, palette));
}

export function linkAttributes(link: Link, palette: Palette): Attributes {
  return {
    d: link.path,
    ...painted({ thickness: 1.2, ...link }, palette),
    'marker-end': link.arrow ? `url(#arrow-${link.stroke})` : undefined,
    opacity: link.faded ? FADED : undefined,
  };
}

export function definitions({ links, crossings = [] }: Scene, { colour }: Palette): VNode {
  const arrowhead = (ink: Ink): VNode => {
    const size = { markerWidth: 7, markerHeight: 7, markerUnits: 'userSpaceOnUse', refX: 6, refY: 3.5, orient: 'auto' };
    return element(
      'marker',
      { id: `arrow-${ink}`, ...size },
      element('path', { d: 'M0 0L7 3.5L0 7z', fill: colour(ink) }),
    );
  };
  const hatching = { d: 'M-1 1l2-2M0 6l6-6M5 7l2-2', stroke: colour('line'), 'stroke-opacity': 0.4 };
  return element(
    'defs',
    {},
    element('pattern', { id: 'hatch', width: 6, height: 6, patternUnits: 'userSpaceOnUse' }, element('path', hatching)),
    [...new Set([...links, ...crossings].map(({ stroke }) => stroke))].sort().map(arrowhead),
  );
}
