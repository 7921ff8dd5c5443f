import { expect, test } from 'vitest';
import { briefChange, changesIn, findRow, rowsOf } from '../../src/extension/views/rows';

const block35 = { id: '7', label: 'block 35', row: '7', changed: 'now writing' };
const nodes = [
  { id: 'free', label: 'Free list', children: [{ id: '8', label: 'block 50', row: '8' }] },
  { id: 'queue-3', label: 'Queue 3', children: [{ id: '9', label: 'block 3', row: '9' }, block35] },
];

test('a row that stands in two places has an id for each', () => {
  const [free, queue] = rowsOf(nodes);
  expect([...rowsOf([block35], free), ...rowsOf([block35], queue)].map(({ id }) => id)).toEqual([
    '/free/7',
    '/queue-3/7',
  ]);
});

test('a row is found with the way down to it', () => {
  const found = findRow(rowsOf(nodes), ({ row }) => row === '7');
  expect([found?.node.label, found?.parent?.node.label]).toEqual(['block 35', 'Queue 3']);
  expect(findRow(rowsOf(nodes), ({ row }) => row === '1')).toBeUndefined();
});

test('a heading tells of the changes beneath it, however deep', () => {
  expect(nodes.map(changesIn)).toEqual([[], ['block 35: now writing']]);
  expect(nodes.map(briefChange)).toEqual(['', 'block 35']);
  expect(changesIn({ id: '', label: '', changed: 'new', children: nodes })).toEqual(['new', 'block 35: now writing']);
});
