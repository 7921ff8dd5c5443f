// Shows a scene, and lets the pointer and the keyboard loose on it.
import { h, type VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { SCREEN } from '../scene/inks';
import { chainThrough, neighbour } from '../scene/navigation';
import { sizeOf, type Action, type Item, type Link, type Scene } from '../scene/scene';
import { definitions, drawItem, element, FADED, linkAttributes } from '../scene/svg';
import { words } from '../words';

interface CanvasProperties {
  readonly scene: Scene;
  readonly changed: ReadonlySet<string>;
  readonly scale: number;
  readonly label: string;
  /** When this changes, what is current is scrolled into sight. */
  readonly step: number;
  act(action: Action): void;
}

/** With more items than this, nothing is animated. */
const MAX_ANIMATED = 400;
const TIP_GAP = 8;

export function Canvas({ scene, changed, scale, label, step, act }: CanvasProperties): VNode {
  const svg = useRef<SVGSVGElement>(null);
  const [pointed, point] = useState<string | undefined>(undefined);
  const [entered, enter] = useState<string | undefined>(undefined);
  const live = useMemo(() => [...(scene.backdrop ?? []), ...scene.items].filter((item) => item.explanation), [scene]);
  const find = (id?: string): Item | undefined => live.find((item) => item.id === id);
  const nodeOf = (item?: Item): SVGElement | undefined =>
    [...(svg.current?.querySelectorAll<SVGElement>('[data-id]') ?? [])].find(({ dataset }) => dataset.id === item?.id);
  const itemAt = ({ target }: Event): Item | undefined => find((target as Element).closest('g')?.dataset.id);
  const current = live.find((item) => item.current);
  const doorway = (find(entered) ?? current ?? live.at(0))?.id;
  const shown = find(pointed);

  useEffect(() => scrollTo(svg.current, current, scale), [step, current?.id]);

  function onKeyDown(event: KeyboardEvent): void {
    const item = itemAt(event);
    if (!item || event.ctrlKey || event.altKey || event.metaKey) return;
    const next = neighbour(live, item, event.key);
    if (next) nodeOf(next)?.focus();
    else if (event.key === 'Escape') point(undefined);
    else if (item.action && (event.key === 'Enter' || event.key === ' ')) act(item.action);
    else return;
    event.preventDefault();
  }

  const handlers = {
    onKeyDown,
    onPointerOver: (event: Event) => point(itemAt(event)?.id),
    onPointerLeave: () => point(undefined),
    onfocusout: () => point(undefined),
    onfocusin: (event: Event) => [enter, point].forEach((set) => set(itemAt(event)?.id)),
    onClick(event: Event) {
      const action = itemAt(event)?.action;
      if (action) act(action);
    },
  };
  const [backdrop, items] = useMemo(
    () => [scene.backdrop ?? [], scene.items].map((layer) => layer.map((item) => placed(item, changed, doorway))),
    [scene, changed, doorway],
  );
  const { width, height } = sizeOf(scene);
  const frame = { width: width * scale, height: height * scale, viewBox: `0 0 ${width} ${height}` };
  const motion = scene.items.length > MAX_ANIMATED ? undefined : 'animated';
  return element(
    'div',
    {},
    element(
      'svg',
      { ref: svg, ...frame, ...handlers, class: motion, role: 'group', 'aria-label': label },
      definitions(scene, SCREEN),
      element('g', {}, backdrop),
      element('g', { 'aria-hidden': true }, drawLinks(scene.links, shown)),
      element('g', {}, items),
      element('g', { 'aria-hidden': true }, drawLinks(scene.crossings ?? [], shown)),
    ),
    shown && h(Tip, { lines: explanationOf(shown, changed), anchor: nodeOf(shown) }),
  );
}

function explanationOf({ id, explanation = [], action, current }: Item, changed: ReadonlySet<string>): string[] {
  const notes = [current && words.page.current(), changed.has(id) && words.page.changed()];
  const hint = action && action.kind !== 'set' && words.page[action.kind]();
  return [...explanation, ...notes, hint].filter((line) => typeof line === 'string');
}

function placed(item: Item, changed: ReadonlySet<string>, doorway: string | undefined): VNode {
  const { id, x, y, width, height, explanation, action, faded } = item;
  const access = explanation && {
    'data-id': id,
    role: action ? 'button' : 'img',
    tabindex: id === doorway ? 0 : -1,
    'aria-label': explanationOf(item, changed).join('\n'),
    'aria-current': item.current || undefined,
  };
  const style = { transform: `translate(${x}px, ${y}px)`, opacity: faded ? FADED : 1 };
  return element(
    'g',
    { key: id, class: changed.has(id) ? 'item changed' : 'item', style, ...(access ?? { 'aria-hidden': true }) },
    drawItem(item, changed.has(id), SCREEN),
    explanation && element('rect', { class: 'target', width, height, rx: 3 }),
  );
}

function drawLinks(links: readonly Link[], shown: Item | undefined): VNode[] {
  const chain = shown ? chainThrough(links, shown.id) : new Set();
  return links.map((link) => {
    const emphasis = chain.has(link) ? 'link lit' : chain.size > 0 && link.from ? 'link dimmed' : 'link';
    const style = { d: `path("${link.path}")` };
    return element('path', {
      key: link.id,
      'data-link': link.id,
      class: emphasis,
      style,
      ...linkAttributes(link, SCREEN),
    });
  });
}

/** By the scene's own figures, since the item may still be on its way there. */
function scrollTo(svg: SVGSVGElement | null, item: Item | undefined, scale: number): void {
  const pane = svg?.closest('main');
  if (!svg || !pane || !item) return;
  const [picture, view] = [svg.getBoundingClientRect(), pane.getBoundingClientRect()];
  const shift = (start: number, size: number, room: number): number =>
    start < 0 || start + size > room ? start - (room - size) / 2 : 0;
  pane.scrollBy(
    shift(picture.left - view.left + item.x * scale, item.width * scale, pane.clientWidth),
    shift(picture.top - view.top + item.y * scale, item.height * scale, pane.clientHeight),
  );
}

function Tip({ lines, anchor }: { lines: readonly string[]; anchor?: Element }): VNode {
  const tip = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (!tip.current || !anchor) return;
    const { left, top, bottom } = anchor.getBoundingClientRect();
    const { offsetWidth, offsetHeight, style } = tip.current;
    const fitsBelow = bottom + TIP_GAP + offsetHeight < innerHeight;
    style.left = `${Math.max(TIP_GAP, Math.min(left, innerWidth - offsetWidth - TIP_GAP))}px`;
    style.top = `${fitsBelow ? bottom + TIP_GAP : Math.max(0, top - TIP_GAP - offsetHeight)}px`;
  });
  return element(
    'div',
    { ref: tip, class: 'tip', role: 'tooltip' },
    lines.map((line) => element('p', {}, line)),
  );
}
