import { expect, test } from 'vitest';
import { INTERRUPT_THREAD } from '../../src/adapter/protocol';
import { acceptance, debug } from './client';

const flatten = (nodes) => nodes.flatMap((node) => [node, ...flatten(node.children ?? [])]);

test('the scene: a stop at situation 3, and one step on block 35 is being written', async () => {
  const client = await debug(acceptance('getblk-3'), { on: ['getblk situation 3'] });
  expect(client.first).toBe('function breakpoint in 2 at getblk');
  expect(client.stop.hitBreakpointIds).toEqual([client.breakpoints[0].id]);
  expect(await client.stack()).toEqual(['getblk', 'getblk', 'main test.guest:16']);
  expect(await client.variables()).toMatchObject({ dev: '0', block: '18', victim: '35', pid: '2' });
  const { source, line } = await client.focus();
  const { content } = await client.ask('source', { sourceReference: source.sourceReference });
  expect(content.split('\n')[line - 1]).toContain('situation 3: delayed-write');
  expect(client.bodies('bachpoint/explanation')).toMatchObject([
    { uri: 'bachpoint:/kernel/getblk.listing', line, title: 'getblk, situation 3: delayed-write' },
  ]);
  const free = (await client.rows('buffers')).filter((row) => row.freePosition !== null);
  expect(free.sort((a, b) => a.freePosition - b.freePosition).map((row) => row.block)).toEqual([35, 50, 5, 4, 28, 97]);

  expect(await client.go('next')).toBe('step in 2 at getblk');
  expect((await client.rows('buffers')).find((row) => row.block === 35).flags).toContain('writing');
  for (let asked = 0; asked < 2; asked++) {
    const { views } = await client.ask('bachpoint/views', { tables: ['buffers', 'files', 'unheard-of'] });
    expect(Object.keys(views)).toEqual(['buffers', 'files']);
    const changed = flatten([...views.buffers, ...views.files]).filter((node) => node.changed);
    expect(changed.map((node) => node.label)).toEqual(['Free list', 'Queue 3', 'block 35']);
    expect(changed[2]).toMatchObject({
      breakpoint: 'buffer 0:35 changes',
      changed: 'now busy, writing, old; no longer delayed-write',
    });
  }

  expect(await client.go('continue')).toBe('function breakpoint in 2 at getblk');
  expect(await client.value('victim')).toBe('50');
  expect(await client.go('continue')).toBe('exit 0');
  expect(client.output()).toBe('got block 18\n');
});

test('situations 4 and 5 arise in their own processes, and every sleeper has its stack', async () => {
  const client = await debug(acceptance('getblk-4-5'), { on: ['getblk.busy', 'getblk 4'] });
  expect(client.first).toBe('function breakpoint in 3 at getblk');
  expect(await client.go('continue')).toBe('function breakpoint in 4 at getblk');
  expect((await client.ask('threads')).threads).toMatchObject([
    { id: 1 },
    { id: 2 },
    { id: 3, name: '3 B (waits for the buffer of block 99 of device 0)' },
    { id: 4, name: '4 C (running)' },
    { id: 30000 },
    { id: 30001 },
    { id: INTERRUPT_THREAD, name: 'interrupts' },
  ]);
  expect(await client.stack(3)).toEqual(['sleep', 'getblk', 'bread', 'bread', 'main test.guest:9']);
  expect(await client.stack(2)).toEqual(['sleep', 'sleep', 'main test.guest:20']);
  await client.breakOn();
  expect(await client.go('continue')).toBe('exit 0');
  expect(client.output().split('\n').sort()).toEqual(['', 'B done', 'C done']);
});

test('an unlinked file loses its inode once, in the last close', async () => {
  const client = await debug(acceptance('zero-links'), { on: ['iput with zero links'] });
  expect(await client.stack()).toEqual(['iput', 'close', 'main test.guest:11']);
  expect(await client.variables()).toMatchObject({ links: '0', count: '1' });
  expect(client.output()).toBe('still here\n');
  expect(await client.go('continue')).toBe('exit 0');
});

test('a mount is crossed in both directions', async () => {
  const client = await debug(acceptance('mount-crossing'), { on: ['iget.mount-point'] });
  expect((await client.stack()).at(-1)).toBe('main test.guest:4');
  expect(await client.rows('mounts')).toContainEqual(expect.objectContaining({ dev: 1, path: '/mnt', type: 's5' }));
  await client.breakOn('namei.mount-up');
  await client.go('continue');
  expect(await client.stack()).toEqual(['namei', 'chdir', 'main test.guest:12']);
});

test("a buffer's block opens as details, level by level", async () => {
  const client = await debug('fd = creat("notes", 0644);\nclose(fd);\n', { lines: [2] });
  const { views } = await client.ask('bachpoint/views', { tables: ['buffers'] });
  const texts = [];
  const open = async ({ id }) => {
    for (const node of (await client.ask('bachpoint/details', { table: 'buffers', id })).nodes) {
      texts.push(`${node.label} ${node.description}`);
      if (node.hasDetails) await open(node);
    }
  };
  for (const node of views.buffers[0].children) await open(node);
  expect(texts.join('\n')).toContain('notes');
  await expect(client.rows('bufers')).rejects.toThrow(/no table "bufers"; try buffers/);
});
