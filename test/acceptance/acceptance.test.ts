import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nameOfEvent, runGuest } from '../support/guest';

const run = (name) => runGuest(readFileSync(`test/acceptance/${name}.guest`));

test('getblk-3: two delayed writes start, and then block 5 gives up its buffer', async () => {
  const { events, stdout, status } = await run('getblk-3');
  const forBlock18 = events.filter(
    (event) => event.algorithm === 'getblk' && event.values.block === 18 && event.situation,
  );
  expect(forBlock18.map((event) => [event.situation, event.values.victim])).toEqual([
    ['delayed-write', 35],
    ['delayed-write', 50],
    ['reassign', 5],
  ]);
  expect([stdout, status]).toEqual(['got block 18\n', 0]);
});

test('getblk-4-5: B waits for its buffer and C for any, and both finish', async () => {
  const { seen, stdout, status } = await run('getblk-4-5');
  expect(seen('getblk.busy')[0]).toMatchObject({ pid: 3, block: 99 });
  expect(seen('getblk.no-free-buffer')[0]).toMatchObject({ pid: 4, block: 18 });
  expect([stdout.split('\n').sort(), status]).toEqual([['', 'B done', 'C done'], 0]);
});

test('mount-crossing: iget crosses on the way down, and namei on the way back', async () => {
  const { events, stdout } = await run('mount-crossing');
  const crossings = events.map(nameOfEvent).filter((name) => ['iget.mount-point', 'namei.mount-up'].includes(name));
  expect(crossings[0]).toBe('iget.mount-point');
  expect(crossings.filter((name) => name === 'namei.mount-up')).toHaveLength(1);
  expect(stdout).toBe('umount while inside: EBUSY\nfrom device 1 to device 0, inode 2\numount from outside: 0\n');
});

test('zero-links: the file ends once, inside the last close', async () => {
  const { events, stdout } = await run('zero-links');
  const names = events.filter(
    (event) => event.situation === 'zero-links' || (event.kind === 'syscall' && !event.situation),
  );
  expect(names.map(nameOfEvent)).toEqual('open write unlink lseek read write close iput.zero-links exit'.split(' '));
  expect(stdout).toBe('still here\n');
});
