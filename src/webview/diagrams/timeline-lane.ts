// What stands in one lane of the timeline: calls and transfers, under them the process's state, and then situations.
import type { ScaleLinear } from 'd3-scale';
import type { Lane, Moment, Point, Span, TimelineModel } from '../../adapter/protocol-diagrams';
import { tinted } from '../scene/inks';
import type { Item, Shape, Style, TextStyle } from '../scene/scene';
import { box, centred, fitted, stroke, text, widthOf } from '../scene/shapes';
import { words } from '../words';

export interface Setting {
  readonly model: TimelineModel;
  /** From a position to where its event stands. */
  readonly x: ScaleLinear<number, number>;
  readonly top: number;
  /** How many rows of situations' names the lane has room for. */
  readonly rows: number;
}

export const BAND = { work: 4, workHeight: 17, state: 24, stateHeight: 7, points: 39, row: 11 };
export const STATES: Readonly<Record<'running' | 'ready' | 'sleeping', Style>> = {
  running: { fill: 'green' },
  ready: { fill: 'paper', stroke: 'green', dash: '2 2' },
  sleeping: { fill: 'shade', stroke: 'line', hatched: true },
};
const DIAMOND = 4.5;
const NAME: TextStyle = { size: 9 };

export const diamond = (x: number, y: number, style: Style = { fill: 'purple' }): Shape => {
  return {
    kind: 'path',
    path: `M${x} ${y - DIAMOND}l${DIAMOND} ${DIAMOND}l-${DIAMOND} ${DIAMOND}l-${DIAMOND} -${DIAMOND}z`,
    ...style,
  };
};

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
  const lettering = { code: true, size: 10 };
  const name =
    names.find((each) => widthOf(each, lettering) <= width - 4) ??
    fitted(names[names.length - 1], width - 2, lettering);
  const style = kind === 'transfer' ? tinted('yellow') : tinted(typeof span.result === 'string' ? 'red' : 'blue');
  const shapes = [box(width, BAND.workHeight, style), centred(name, width, BAND.workHeight / 2, lettering)];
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
  if (kind === 'transfer')
    return [
      name === 'reading' ? words.timeline.read(Number(subject)) : words.timeline.write(Number(subject)),
      String(subject),
    ];
  const call = `${name}(${typeof subject === 'string' ? `"${subject}"` : (subject ?? '')})`;
  return [result === undefined ? call : `${call} = ${result}`, call, name];
}

function titleOf({ name, situation }: Point): string {
  return situation?.number !== undefined && name === 'getblk'
    ? `${name} ${situation.number}`
    : `${name}.${situation?.name}`;
}

/** The latest are named first, where there is not room for all. */
export function pointItems(lane: Lane, setting: Setting): Item[] {
  const { x, top, rows, model } = setting;
  const [, right] = x.range();
  const free = Array<number>(rows).fill(right + DIAMOND);
  const points = lane.points.filter(({ kind }) => kind !== 'wake');
  const items = points.toReversed().map((point): Item => {
    const at = {
      id: `point ${point.position}`,
      x: x(point.position) - DIAMOND,
      width: 2 * DIAMOND,
      height: 2 * DIAMOND,
    };
    if (point.kind === 'exit') {
      const shapes = [stroke('M0 0l9 9M9 0l-9 9', 'text', { thickness: 2 })];
      return {
        ...at,
        y: top + BAND.state - 1,
        shapes,
        ...travelTo(point, setting, [words.timeline.exit(lane.number)]),
      };
    }
    const title = titleOf(point);
    const start = x(point.position) - widthOf(title, NAME);
    // Each name ends under its mark, so that the stalks of those before it come down beside it and never through it.
    const row = start < x.range()[0] - 50 ? -1 : free.findIndex((edge) => x(point.position) + DIAMOND < edge);
    const y = 2 * DIAMOND + (row + 0.6) * BAND.row;
    if (row >= 0) free[row] = start;
    const label =
      row < 0
        ? []
        : [
            stroke(`M${DIAMOND} ${2 * DIAMOND}V${y + 4}`, 'faint'),
            text(title, DIAMOND - 2, y, { ...NAME, anchor: 'end' }),
          ];
    const about = point.subject === undefined ? '' : `, ${point.subjectName} ${point.subject}`;
    const lines = [`${point.name}.${point.situation?.name}${about}`, point.situation?.why ?? ''];
    const shapes = [diamond(DIAMOND, DIAMOND), ...label];
    return {
      ...at,
      y: top + BAND.points - DIAMOND,
      shapes,
      ...travelTo(point, setting, lines),
      current: point.position === model.now - 1,
    };
  });
  return items.reverse();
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
