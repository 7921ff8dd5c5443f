// What stands in one lane of the timeline: calls and transfers, under them the process's state, and then situations.
import type { ScaleLinear } from 'd3-scale';
import type { Lane, Moment, Point, Span, TimelineModel } from '../../adapter/protocol-diagrams';
import { tinted } from '../scene/inks';
import type { Item, Shape, Style, TextStyle } from '../scene/scene';
import { box, fitted, stroke, text, widthOf } from '../scene/shapes';
import { words } from '../words';

export interface Setting {
  readonly model: TimelineModel;
  /** From a position to where its event stands. */
  readonly x: ScaleLinear<number, number>;
  readonly top: number;
  /** Whether there is room to name situations, and the calls that are too short to hold their names. */
  readonly named: boolean;
}

/** How far below the top of its lane each thing stands. */
export const BAND = { work: 4, workHeight: 17, state: 24, stateHeight: 7, points: 39, names: 46 };
export const STATES: Readonly<Record<'running' | 'ready' | 'sleeping' | 'stopped', Style>> = {
  running: { fill: 'green' },
  ready: { fill: 'paper', stroke: 'green', dash: '2 2' },
  sleeping: { fill: 'shade', stroke: 'line', hatched: true },
  stopped: { ...tinted('yellow'), dash: '6 2' },
};
const DIAMOND = 4.5;
const NAME: TextStyle = { size: 9, anchor: 'end', slanted: true };
const CALL: TextStyle = { code: true, size: 10 };
const MAX_NAME_LENGTH = 104;

export function diamond(x: number, y: number): Shape {
  const path = `M${x} ${y - DIAMOND}l${DIAMOND} ${DIAMOND}l-${DIAMOND} ${DIAMOND}l-${DIAMOND} -${DIAMOND}z`;
  return { kind: 'path', path, fill: 'purple' };
}

/** How far an item reaches down, with its slanted name. */
export function depthOf(item: Item): number {
  const ends = item.shapes.map((shape) =>
    shape.kind === 'text' && shape.slanted ? shape.y + widthOf(shape.text, shape) * Math.SQRT1_2 : 0,
  );
  return item.y + Math.max(item.height, ...ends);
}

function travelTo(
  { step, time, position }: Moment,
  { model }: Setting,
  lines: string[],
): Pick<Item, 'action' | 'explanation' | 'faded'> {
  return {
    action: { kind: 'travel', step, options: { from: model.from } },
    explanation: [...lines, words.timeline.moment(step, words.timeline.time(time))],
    faded: position >= model.now,
  };
}

export function spanItem(span: Span, lane: Lane, setting: Setting): Item {
  const { kind, position, end } = span;
  const { model, x, top } = setting;
  const [start, last] = [
    x(Math.max(position, model.from - 0.5)),
    x(end?.position ?? model.from + model.columns.length - 0.5),
  ];
  const width = Math.max(2, last - start);
  const lasted = end && end.time > span.time ? [words.timeline.lasted(words.timeline.time(end.time - span.time))] : [];
  const common = { id: `${kind} ${lane.id} ${position}`, x: start, width };
  if (kind !== 'call' && kind !== 'transfer') {
    const shapes = [box(width, BAND.stateHeight, STATES[kind], 1)];
    const lines = [words.timeline.states[kind](lane.number, String(span.subject ?? '')), ...lasted];
    return { ...common, y: top + BAND.state, height: BAND.stateHeight, shapes, ...travelTo(span, setting, lines) };
  }
  const names = namesOf(span);
  const inside = names.find((each) => widthOf(each, CALL) <= width - 4);
  const style = kind === 'transfer' ? tinted('yellow') : tinted(typeof span.result === 'string' ? 'red' : 'blue');
  const shapes = [box(width, BAND.workHeight, style)];
  if (inside !== undefined) shapes.push(text(inside, 3, BAND.workHeight / 2, CALL));
  else if (setting.named && position >= model.from) {
    const [name, y] = kind === 'call' ? [`${span.name}()`, BAND.names - BAND.work] : [names[0], BAND.workHeight + 4];
    shapes.push(stroke(`M1 ${BAND.workHeight}V${y - 2}`, 'faint'), text(name, 1, y, { ...NAME, bold: true }));
  }
  return {
    ...common,
    y: top + BAND.work,
    height: BAND.workHeight,
    shapes,
    ...travelTo(span, setting, [names[0], ...lasted]),
  };
}

/** From the fullest to the shortest. */
function namesOf({ kind, name, subject, result }: Span): string[] {
  if (kind === 'transfer') return [words.timeline[name === 'reading' ? 'read' : 'write'](Number(subject))];
  const call = `${name}(${typeof subject === 'string' ? `"${subject}"` : (subject ?? '')})`;
  return [result === undefined ? call : `${call} = ${result}`, call, name];
}

export function pointItem(point: Point, lane: Lane, setting: Setting): Item {
  const { x, top, named, model } = setting;
  const { position, situation, subject } = point;
  const at = { id: `point ${position}`, x: x(position) - DIAMOND, width: 2 * DIAMOND, height: 2 * DIAMOND };
  if (!situation) {
    const shapes = [stroke('M0 0l9 9M9 0l-9 9', 'text', { thickness: 2 })];
    return { ...at, y: top + BAND.state - 1, shapes, ...travelTo(point, setting, [words.timeline.exit(lane.number)]) };
  }
  const title = `${point.name}.${situation.name}`;
  // A slanted name runs down to the left, and must not leave the picture.
  const room = Math.min(MAX_NAME_LENGTH, x(position) * Math.SQRT2);
  const name = text(fitted(title, room, NAME), DIAMOND, BAND.names - BAND.points + DIAMOND, NAME);
  const about = subject === undefined ? '' : `, ${point.subjectName} ${subject}`;
  return {
    ...at,
    y: top + BAND.points - DIAMOND,
    shapes: [diamond(DIAMOND, DIAMOND), ...(named ? [name] : [])],
    ...travelTo(point, setting, [title + about, situation.why]),
    current: position === model.now - 1,
  };
}

export function wakeItem(point: Point, lane: Lane, waker: string, setting: Setting): Item {
  const at = {
    id: `point ${point.position}`,
    x: setting.x(point.position) - 3.5,
    y: setting.top + BAND.state,
    width: 7,
    height: 7,
  };
  const shapes = [box(7, 7, { fill: 'red' }, 3.5)];
  return { ...at, shapes, ...travelTo(point, setting, [words.timeline.woken(lane.number, waker)]) };
}

/** A bar for each column, as tall as the lane's share of its events. */
export function barItems(lane: Lane, setting: Setting, room: number): Item[] {
  const { model, x, top } = setting;
  const size = (model.columns.at(1)?.position ?? model.from + model.length) - model.from;
  const width = Math.max(1, x(size) - x(0) - 1);
  return lane.counts.flatMap((count, column) => {
    const moment = model.columns[column];
    if (count === 0) return [];
    const height = Math.max(2, room * Math.sqrt(Math.min(1, count / size)));
    const shapes = [box(width, height, { fill: lane.kind === 'disk' ? 'yellow' : 'blue' }, 0, 0, room - height)];
    const at = { id: `bar ${lane.id} ${column}`, x: x(moment.position - 0.5), y: top + 3, width, height: room };
    return { ...at, shapes, ...travelTo(moment, setting, [words.timeline.events(count)]) };
  });
}
