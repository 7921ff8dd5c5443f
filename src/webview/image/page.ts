// A disk image: what fsck finds, the map of its blocks, and one of its directories.
import { h, type VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { DiskMap } from '../../adapter/protocol-diagrams';
import type { Finding, ImageAnswer, ImageQuery, ListedFile } from '../../adapter/protocol-disks';
import { extents, overview } from '../diagrams/disk-map';
import { Canvas } from '../page/canvas';
import { lowest, type Action, type Item } from '../scene/scene';
import { element } from '../scene/svg';
import { words } from '../words';

export type Answers = Partial<Record<ImageQuery['kind'], ImageAnswer & { readonly path: string }>>;
type Send = (kind: 'ask' | 'open', query: ImageQuery) => void;

const WIDTH = { least: 380, most: 900, margins: 24 };
const UNCHANGED: ReadonlySet<string> = new Set();

export function ImagePage({ answers: { map, file, check }, send }: { answers: Answers; send: Send }): VNode {
  const [width, setWidth] = useState(innerWidth);
  useLayoutEffect(() => addEventListener('resize', () => setWidth(innerWidth)), []);
  const say = words.image;
  const room = Math.max(WIDTH.least, Math.min(WIDTH.most, width - WIDTH.margins));
  const title = map?.map
    ? say.heading(map.map.type, map.map.blocks, map.map.blockSize)
    : map && say.refused(map.refused ?? '');
  return element(
    'article',
    {},
    element('h1', {}, title ?? say.reading()),
    element('h2', {}, say.check()),
    check ? findings(check.findings, check.refused) : element('p', {}, say.reading()),
    map?.map && blocks(map.map, room, send),
    file?.entries && directory(file.path, file.entries, send),
  );
}

function findings(all: readonly Finding[] = [], refused?: string): VNode {
  if (all.length === 0) return element('p', {}, refused ?? words.image.clean());
  const items = all.map(({ text, explanation, remedy, dangerous }) =>
    element(
      'details',
      {},
      element('summary', {}, dangerous && element('strong', {}, `${words.image.dangerous()} `), text),
      element('p', {}, explanation, ' ', words.image.remedy(remedy)),
    ),
  );
  const advice = all.some(({ repairable }) => repairable) && element('p', {}, words.image.repair());
  return element('div', {}, element('div', { class: 'findings' }, items), advice);
}

function blocks(map: DiskMap, width: number, send: Send): VNode[] {
  const bar = overview(map, 4, width);
  const cells = extents(map, {}, lowest(bar) + 4, width).map((item, index): Item => {
    const extent = map.extents.at(index);
    if (!extent) return item;
    const options = { first: extent.start, count: extent.count };
    return {
      ...item,
      explanation: [...(item.explanation ?? []), words.image.decode()],
      action: { kind: 'set', options },
    };
  });
  function act(action: Action): void {
    if (action.kind !== 'set') return;
    const { block, first, count = 1 } = action.options as { block?: number; first?: number; count?: number };
    if (first === undefined) send('ask', { kind: 'map', block });
    else send('open', { kind: 'blocks', first, count });
  }
  const turn = (label: string, block?: number): unknown =>
    block !== undefined && element('button', { onClick: () => send('ask', { kind: 'map', block }) }, label);
  function onKeyDown({ key, target }: KeyboardEvent): void {
    const first = (target as HTMLInputElement).valueAsNumber;
    if (key === 'Enter' && !Number.isNaN(first)) send('open', { kind: 'blocks', first, count: 1 });
  }
  const number = element('input', { type: 'number', min: 0, max: map.blocks - 1, onKeyDown });
  const scene = { links: [], items: [...bar, ...cells] };
  return [
    element('h2', {}, words.disk.map()),
    element(
      'header',
      {},
      element('label', {}, words.image.openBlock(), number),
      turn(words.disk.previous(), map.previous),
      turn(words.disk.next(), map.next),
    ),
    h(Canvas, { scene, changed: UNCHANGED, scale: 1, label: words.disk.map(), step: 0, act }) as VNode,
  ];
}

function directory(path: string, entries: readonly ListedFile[], send: Send): VNode[] {
  const link = (label: string, kind: 'ask' | 'open', target: string): VNode =>
    element('button', { onClick: () => send(kind, { kind: 'file', path: target }) }, label);
  const row = (tag: string, ...cells: unknown[]): VNode =>
    element(
      'tr',
      {},
      cells.map((cell) => element(tag, {}, cell)),
    );
  const rows = entries.map(({ name, label, mode, ino, size }) => {
    const target = `${path}/${name}`;
    const first =
      mode[0] === 'd' ? link(`${label}/`, 'ask', target) : '-l'.includes(mode[0]) ? link(label, 'open', target) : label;
    return row('td', first, mode, ino, size);
  });
  const up = path !== '' && row('td', link('../', 'ask', path.slice(0, path.lastIndexOf('/'))));
  return [
    element('h2', {}, words.image.files(path || '/')),
    element('table', {}, element('tbody', {}, row('th', ...words.image.columns()), up, rows)),
  ];
}
