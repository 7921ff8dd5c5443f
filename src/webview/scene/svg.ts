// Turns a scene into SVG. Colours are attributes and text is only ever a text node, on the screen and in a file alike.
import { h, type VNode } from 'preact';
import type { Ink, Palette } from './inks';
import type { Item, Link, Shape, Style } from './scene';
import { box, TEXT_SIZE } from './shapes';

export const FADED = 0.45;
/** How far a line's baseline lies below its middle, in ems; few programs but browsers know `dominant-baseline`. */
const BASELINE = 0.35;
const RING = 2.5;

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
  const { x, y, size = TEXT_SIZE, ink = 'text', anchor, bold, code } = shape;
  const font = {
    'font-size': size,
    'font-weight': bold ? 600 : undefined,
    'font-family': code ? palette.codeFont : undefined,
  };
  return element(
    'text',
    { x, y: y + size * BASELINE, fill: palette.colour(ink), 'text-anchor': anchor, ...font },
    shape.text,
  );
}

/** What has changed has a dot as well as a colour, and what is current has a ring. */
export function drawItem(item: Item, changed: boolean, palette: Palette): (VNode | VNode[])[] {
  const { width, height, current } = item;
  const ring = (style: Style, gap: number): Shape => box(width + 2 * gap, height + 2 * gap, style, 3 + gap, -gap, -gap);
  const marks = [
    changed && ring({ stroke: 'changed', thickness: 2 }, 0),
    current && ring({ stroke: 'focus', thickness: 2 }, RING),
  ].filter((mark) => typeof mark === 'object');
  // An item's first shape is its face. The others, such as badges, stay in front of the rings.
  const shapes = [...item.shapes.slice(0, 1), ...marks, ...item.shapes.slice(1)];
  if (changed) shapes.push(box(8, 8, { fill: 'changed', stroke: 'paper' }, 4, width - 5, -3));
  return shapes.map((shape) => drawShape(shape, palette));
}

export function linkAttributes(link: Link, palette: Palette): Attributes {
  return {
    d: link.path,
    ...painted({ thickness: 1.2, ...link }, palette),
    'marker-end': link.arrow ? `url(#arrow-${link.stroke})` : undefined,
    opacity: link.faded ? FADED : undefined,
  };
}

export function definitions(links: readonly Link[], { colour }: Palette): VNode {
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
    [...new Set(links.map(({ stroke }) => stroke))].sort().map(arrowhead),
  );
}
