import { expect, test } from 'vitest';
import { Checkpoints } from '../../../src/engine/debug/motion/checkpoints';

function checkpointAt(work: number, pages = 10) {
  const kernel = { settings: { memory: pages }, frames: { available: 0 }, cache: { devices: new Map() } };
  return { snapshot: { step: work, kernel }, work };
}

function runFor(count: number, pages?: number) {
  const checkpoints = new Checkpoints(checkpointAt(0));
  let work = 0;
  for (let taken = 0; taken < count; taken++) checkpoints.add(checkpointAt((work = checkpoints.dueAfter(work)), pages));
  return { checkpoints, work };
}

test('snapshots are thinned, so that a replay is never much longer than the way back', () => {
  const { checkpoints, work } = runFor(10_000);
  expect(checkpoints.count).toBe(24);
  for (let back = work / 10_000; back < work; back *= 2) {
    expect(work - back - checkpoints.before(work - back).work).toBeLessThanOrEqual(2 * back);
  }
  expect(checkpoints.before(0).work).toBe(0);
});

test('a large machine keeps fewer', () => {
  expect(runFor(100, 60_000).checkpoints.count).toBe(6);
});
