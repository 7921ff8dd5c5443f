import { expect, test } from 'vitest';
import { acceptance, debug } from './client';

test('travelling to an event and back restores every diagram, and records nothing twice', async () => {
  const client = await debug(acceptance('getblk-4-5'), { on: ['getblk.no-free-buffer'] });
  const names = ['buffers', 'files', 'blockMap', 'disk', 'mounts', 'processes', 'timeline'];
  const options = { timeline: { from: 0, length: 400 } };
  const everything = () => Promise.all(names.map((name) => client.ask('bachpoint/diagram', { name, options })));
  const before = await everything();
  const { model, step } = before.at(-1);
  const busy = model.lanes.flatMap(({ points }) => points).find(({ situation }) => situation?.name === 'busy');

  await client.go('bachpoint/travel', { step: busy.step });
  expect(await client.ask('bachpoint/diagram', { name: 'disk', follow: true })).toMatchObject({
    name: 'buffers',
    place: { pid: 3, routines: ['bread()', 'bread', 'getblk'], situation: 'situation 5: busy' },
  });
  expect((await everything()).at(-1).model).toMatchObject({ total: model.total, now: busy.position + 1 });

  await client.go('bachpoint/travel', { step });
  expect(await everything()).toEqual(before);
  await expect(client.ask('bachpoint/diagram', { name: 'toString' })).rejects.toThrow(/no diagram "toString"; try /);
});
