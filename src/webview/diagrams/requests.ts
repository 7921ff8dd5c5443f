// A disk's queue as a row of requests, and under it the head's way: cylinders across, and time running down.
import type { Journey, RequestsModel, RequestsOptions, ShownRequest } from '../../adapter/protocol-diagrams';
import { tinted, type Hue } from '../scene/inks';
import { lowest, MARGIN, type Control, type Drawing, type Item } from '../scene/scene';
import { box, caption, centred, legend, lineSwatch, paragraph, SMALL, stroke, swatch, text } from '../scene/shapes';
import { words } from '../words';

const CARD = { width: 62, height: 30, gap: 5 };
const MOST_CARDS = 24;
const PLOT = { left: 54, top: 16, height: 260 };
const DOT = 7;
const HEADING = { size: 10.5, bold: true };

const hueOf = ({ direction }: ShownRequest): Hue => (direction === 'reading' ? 'blue' : 'yellow');
const milliseconds = (microseconds: number): string => (microseconds / 1000).toFixed(1);

export const requests: Drawing<RequestsModel, Partial<RequestsOptions>> = {
  draw(model, width, options) {
    const { dev, scheduler, seeks, crossed } = model;
    const items = [
      paragraph('title', words.requests.heading(dev, scheduler, seeks, crossed), 6, width, { bold: true }),
    ];
    items.push(caption('queue', words.requests.queue(), MARGIN, lowest(items) + 4, HEADING));
    items.push(...cards(model, lowest(items) + 3, width));
    items.push(caption('way', words.requests.way(), MARGIN, lowest(items) + 8, HEADING));
    items.push(plot(model, lowest(items) + 3, width));
    const keys = [
      [words.requests.read(), swatch(tinted('blue'))],
      [words.requests.write(), swatch({ ...tinted('yellow'), hatched: true })],
      [words.requests.head(), lineSwatch('text')],
    ] as const;
    return {
      subject: String(dev),
      links: [],
      items: [...items, ...legend(keys, lowest(items) + 8, width)],
      controls: model.choices.length > 1 ? [chooser(model, options.dev)] : [],
    };
  },
};

function cards({ dev, active, waiting, current }: RequestsModel, top: number, width: number): Item[] {
  const all = active ? [active, ...waiting] : waiting;
  if (all.length === 0) return [caption('empty', words.requests.empty(), MARGIN, top)];
  const perRow = Math.max(1, Math.floor((width - 2 * MARGIN + CARD.gap) / (CARD.width + CARD.gap)));
  const items = all.slice(0, MOST_CARDS).map((request, index): Item => {
    const { id, block, blocks, pid, direction, cylinder, queued } = request;
    const span = blocks === 1 ? String(block) : `${block}+${blocks - 1}`;
    const style = {
      ...tinted(hueOf(request)),
      hatched: direction === 'writing',
      thickness: request === active ? 2.5 : 1,
    };
    return {
      id: `request ${id}`,
      x: MARGIN + (index % perRow) * (CARD.width + CARD.gap),
      y: top + Math.floor(index / perRow) * (CARD.height + CARD.gap),
      width: CARD.width,
      height: CARD.height,
      shapes: [
        box(CARD.width, CARD.height, style),
        centred(span, CARD.width, 10, { bold: true }),
        centred(words.pid(pid), CARD.width, 22, SMALL),
      ],
      explanation: [
        words.requests[direction](blocks, block),
        words.requests.origin(cylinder, pid, milliseconds(queued)),
        ...(request === active ? [words.requests.active()] : []),
      ],
      action: { kind: 'reveal', table: 'requests', row: `${dev} ${id}` },
      state: `${span} ${request === active}`,
      current: id === current,
    };
  });
  const hidden = all.length - items.length;
  return hidden > 0 ? [...items, caption('more', words.more(hidden), MARGIN, lowest(items) + 2)] : items;
}

function plot({ served, active, waiting, cylinders }: RequestsModel, top: number, width: number): Item {
  const journeys: readonly Journey[] = active ? [...served, active] : served;
  const [room, bottom] = [width - 2 * MARGIN - PLOT.left - DOT, PLOT.top + PLOT.height];
  const [start, end] = [journeys.at(0)?.started ?? 0, journeys.at(-1)?.finished ?? 1];
  const x = (cylinder: number): number => Math.round(PLOT.left + (room * cylinder) / Math.max(1, cylinders - 1));
  const y = (time: number): number => Math.round(PLOT.top + (PLOT.height * (time - start)) / (end - start));
  const dot = (request: ShownRequest, at: number): Item['shapes'][number] =>
    box(
      DOT,
      DOT,
      tinted(hueOf(request)),
      request.direction === 'reading' ? DOT / 2 : 0,
      x(request.cylinder) - DOT / 2,
      at - DOT / 2,
    );
  const points = journeys.flatMap(({ from, cylinder, endCylinder, started, arrived, finished }) => [
    `${x(from)} ${y(started)}`,
    `${x(cylinder)} ${y(arrived)}`,
    `${x(endCylinder)} ${y(finished)}`,
  ]);
  const times = journeys.length === 0 ? [] : [start, (start + end) / 2, end];
  return {
    ...{ id: 'plot', x: MARGIN, y: top, width: width - 2 * MARGIN, height: bottom + 2 * DOT + 4 },
    shapes: [
      box(room, PLOT.height, { fill: 'paper', stroke: 'faint' }, 0, PLOT.left, PLOT.top),
      text(words.requests.cylinder(0), PLOT.left, 6, SMALL),
      text(String(cylinders - 1), PLOT.left + room, 6, { ...SMALL, anchor: 'end' }),
      ...times.map((time) =>
        text(words.requests.time(milliseconds(time)), PLOT.left - DOT, y(time), { ...SMALL, anchor: 'end' }),
      ),
      ...(points.length > 0 ? [stroke(`M${points.join('L')}`, 'text')] : []),
      ...journeys.map((journey) => dot(journey, y(journey.arrived))),
      ...waiting.slice(0, MOST_CARDS).map((request) => dot(request, bottom + DOT + 3)),
    ],
    explanation: [words.requests.way(), words.requests.wayHint(journeys.length)],
  };
}

function chooser({ choices }: RequestsModel, chosen: number | undefined): Control {
  return {
    kind: 'choice',
    label: words.requests.choose(),
    choices: [undefined, ...choices].map((dev) => ({
      text: dev === undefined ? words.automatic() : String(dev),
      options: { dev },
      chosen: dev === chosen,
    })),
  };
}
