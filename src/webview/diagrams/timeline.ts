// A lane for each process and each disk, with the run going from left to right.
import { scaleLinear } from 'd3-scale';
import type { Lane, TimelineModel, TimelineOptions } from '../../adapter/protocol-diagrams';
import { straight } from '../scene/paths';
import { lowest, MARGIN, type Control, type Drawing, type Item, type Link } from '../scene/scene';
import {
  box,
  fitted,
  legend,
  lineSwatch,
  paragraph,
  SMALL,
  stroke,
  swatch,
  text,
  widthOf,
  type Key,
} from '../scene/shapes';
import { words } from '../words';
import { BAND, barItems, depthOf, diamond, pointItem, spanItem, STATES, wakeItem, type Setting } from './timeline-lane';

const NAMES_WIDTH = 56;
const AXIS_HEIGHT = 32;
const LANE_HEIGHT = 35;
const MIN_LENGTH = 8;
const ZOOM = 2.5;
/** With less room than this for each event, or more lanes, situations are named only in their hovers. */
const NAMED = { pitch: 10, lanes: 6 };

export const timeline: Drawing<TimelineModel, Partial<TimelineOptions>> = {
  fleeting: ['from'],

  draw(model, width) {
    const { from, length, total, lanes } = model;
    if (total === 0) return { links: [], items: [paragraph('none', words.timeline.none(), MARGIN, width)] };
    const x = scaleLinear([from - 0.5, from + length - 0.5], [MARGIN + NAMES_WIDTH, width - MARGIN]);
    const named = x(1) - x(0) >= NAMED.pitch && lanes.length <= NAMED.lanes;
    const [backdrop, items]: [Item[], Item[]] = [[], []];
    const settings = new Map<number, Setting>();
    for (const lane of lanes) {
      const setting = { model, x, named, top: lowest(backdrop, AXIS_HEIGHT) };
      const contents = contentsOf(lane, setting);
      const height = Math.max(LANE_HEIGHT, ...contents.map((item) => depthOf(item) + 4 - setting.top));
      settings.set(lane.id, setting);
      backdrop.push(laneItem(lane, setting.top, width, height));
      items.push(...contents);
    }
    const wakeups = wakeupsOf(model, settings);
    const bottom = lowest(backdrop);
    return {
      backdrop: [...backdrop, ...axis(model, x, width), ...present(model, x, bottom)],
      links: [],
      crossings: wakeups.links,
      items: [...items, ...wakeups.items, ...footing(model, bottom, width)],
      controls: controlsOf(model),
    };
  },
};

function contentsOf(lane: Lane, setting: Setting): Item[] {
  return [
    ...barItems(lane, setting, LANE_HEIGHT - 7),
    ...lane.spans.toSorted((a, b) => a.position - b.position).map((span) => spanItem(span, lane, setting)),
    ...lane.points.filter(({ kind }) => kind !== 'wake').map((point) => pointItem(point, lane, setting)),
  ];
}

function footing(
  { from, length, total, omitted, summarised, lanes }: TimelineModel,
  top: number,
  width: number,
): Item[] {
  const notes = [
    words.timeline.window(from + 1, Math.min(from + length, total), total),
    omitted > 0 && words.timeline.omitted(omitted),
    summarised && words.timeline.summarised(),
  ];
  const keys = summarised ? [] : legend(keysOf(lanes), top + 10, width);
  return [...keys, paragraph('note', notes.filter(Boolean).join(' '), lowest(keys, top) + 6, width, SMALL)];
}

function nameOf({ kind, number }: Lane): string {
  return kind === 'process'
    ? words.pid(number)
    : kind === 'disk'
      ? words.timeline.disk(number)
      : words.timeline.interrupts();
}

function laneItem(lane: Lane, y: number, width: number, height: number): Item {
  const length = width - 2 * MARGIN;
  const title = { size: 10.5, bold: true };
  const shapes = [
    stroke(`M0 0h${length}M0 ${height}h${length}`, 'faint'),
    text(fitted(nameOf(lane), NAMES_WIDTH - 2, title), 0, 12, title),
    text(fitted(lane.name, NAMES_WIDTH - 4, SMALL), 0, 25, SMALL),
  ];
  const item = { id: `lane ${lane.id}`, x: MARGIN, y, width: NAMES_WIDTH - 2, height, shapes };
  if (lane.kind !== 'process') return { ...item, explanation: [nameOf(lane)] };
  return {
    ...item,
    explanation: [words.process(lane.number, lane.name)],
    action: { kind: 'reveal', table: 'processes', row: String(lane.number) },
  };
}

function wakeupsOf({ lanes }: TimelineModel, settings: ReadonlyMap<number, Setting>): { items: Item[]; links: Link[] } {
  const [items, links]: [Item[], Link[]] = [[], []];
  for (const lane of lanes) {
    for (const point of lane.points.filter(({ kind }) => kind === 'wake')) {
      const waker = lanes.find(({ id }) => id === point.subject);
      const [here, there] = [settings.get(lane.id), waker && settings.get(waker.id)];
      if (!here) continue;
      const item = wakeItem(point, lane, waker ? nameOf(waker) : words.pid(Number(point.subject)), here);
      items.push(item);
      if (!there || there === here) continue;
      const [x, isBelow] = [here.x(point.position), there.top > here.top];
      const y = there.top + (waker?.kind === 'process' ? BAND.state + 3 : BAND.work + BAND.workHeight / 2);
      // A foot shows which lane it starts in, among those that it only crosses.
      const path = straight([x - 4, y], [x + 4, y]) + straight([x, y], [x, item.y + (isBelow ? item.height + 1 : -1)]);
      links.push({ id: item.id, path, stroke: 'red', arrow: true, faded: item.faded });
    }
  }
  return { items, links };
}

/** Events stand at equal distances, so the times are marked where they happen to fall. */
function axis({ columns }: TimelineModel, x: Setting['x'], width: number): Item[] {
  const style = { ...SMALL, size: 9 };
  const items: Item[] = [];
  let [free, last] = [0, ''];
  for (const { position, time } of columns) {
    const label = words.timeline.time(time);
    const [left, length] = [x(position), widthOf(label, style) + 4];
    if (label === last || left < free || left + length > width - MARGIN) continue;
    const shapes = [stroke('M0 2V14', 'line'), text(label, 3, 6, style)];
    items.push({ id: `time ${position}`, x: left, y: AXIS_HEIGHT - 14, width: length, height: 14, shapes });
    [free, last] = [left + length + 14, label];
  }
  return items;
}

function present({ now, from, length }: TimelineModel, x: Setting['x'], bottom: number): Item[] {
  if (now < from || now > from + length) return [];
  const label = { size: 9, bold: true, ink: 'focus', anchor: 'end' } as const;
  const shapes = [box(2, bottom - 4, { fill: 'focus' }, 0), text(words.timeline.now(), -3, 5, label)];
  return [{ id: 'now', x: x(now - 0.5) - 1, y: 4, width: 1, height: bottom - 4, shapes }];
}

function keysOf(lanes: readonly Lane[]): Key[] {
  const { keys } = words.timeline;
  const present = new Set(lanes.flatMap(({ spans }) => spans.map(({ kind }) => kind)));
  const states = (['running', 'ready', 'sleeping', 'stopped'] as const).filter((state) => present.has(state));
  return [
    ...states.map((state): Key => [keys[state](), swatch(STATES[state])]),
    [keys.situation(), [diamond(10, 5)]],
    [keys.wakeup(), lineSwatch('red', { thickness: 1.5 })],
  ];
}

function controlsOf({ from, length, total, now }: TimelineModel): Control[] {
  const say = words.timeline;
  const shown = Math.min(length, total);
  const pivot = now >= from && now <= from + length ? now : from + shown / 2;
  const zoom = (factor: number): object => ({
    length: Math.max(MIN_LENGTH, Math.min(total, Math.round(shown * factor))),
    from: pivot - (pivot - from) * factor,
  });
  const button = (text: string, label: string, key: string, options: object | false): Control => {
    return { kind: 'button', text, label, key, options: options || undefined };
  };
  return [
    button('‹', say.earlier(), '[', from > 0 && { from: from - length / 2 }),
    button('›', say.later(), ']', from + length < total && { from: from + length / 2 }),
    button('−', say.zoomOut(), '-', length < total && zoom(ZOOM)),
    button('+', say.zoomIn(), '+', shown > MIN_LENGTH && zoom(1 / ZOOM)),
    button(say.all(), say.allHint(), 'a', length < total && { from: 0, length: total }),
    button(say.nowButton(), say.nowHint(), 'n', { from: undefined, length: undefined }),
  ];
}
