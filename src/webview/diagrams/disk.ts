// A mounted disk: the whole of it, the superblock's free lists, and its blocks with what the cache holds of them.
import type { DiskModel, DiskOptions } from '../../adapter/protocol-diagrams';
import { lowest, MARGIN, type Control, type Drawing, type Item } from '../scene/scene';
import { caption, paragraph } from '../scene/shapes';
import { words } from '../words';
import { extents, overview, pageControls } from './disk-map';
import { freeLists } from './free-lists';

export const disk: Drawing<DiskModel, Partial<DiskOptions>> = {
  fleeting: ['block'],

  draw(model, width, options) {
    const { dev, map, lists, cached, current } = model;
    const controls = model.choices.length > 1 ? [chooser(model, options.dev)] : [];
    if (dev === undefined || !map)
      return { links: [], items: [paragraph('none', words.disk.none(), MARGIN, width)], controls };
    const title: Item = {
      ...paragraph('title', words.disk.heading(dev, map.type, map.blocks, map.blockSize), 6, width, { bold: true }),
      action: { kind: 'reveal', table: 'mounts', row: String(dev) },
    };
    const items = [title, ...overview(map, lowest([title]) + 3, width)];
    const free = lists && freeLists(model, lists, lowest(items) + 4, width);
    items.push(...(free?.items ?? []));
    items.push(caption('map', words.disk.map(), MARGIN, lowest(items) + 6, { size: 10.5, bold: true }));
    const marks = { cached, current: current.block, links: lists?.chain.flatMap(({ block }) => block ?? []) };
    return {
      subject: `${dev} ${map.extents[0].start}`,
      links: free?.links ?? [],
      items: [...items, ...extents(map, marks, lowest(items) + 3, width)],
      controls: [...controls, ...pageControls(map)],
    };
  },
};

function chooser({ choices }: DiskModel, chosen: number | undefined): Control {
  const all = [
    { dev: undefined, text: words.automatic() },
    ...choices.map(({ dev, path }) => ({ dev, text: `${dev} ${path}` })),
  ];
  return {
    kind: 'choice',
    label: words.disk.choose(),
    choices: all.map(({ dev, text }) => ({ text, options: { dev, block: undefined }, chosen: dev === chosen })),
  };
}
