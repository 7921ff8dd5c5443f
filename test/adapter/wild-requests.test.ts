// A client that asks for anything at any time, of a guest that makes wild calls. A request may be refused, but none
// may meet a fault of ours, and the kernel may not panic.
import { expect, test } from 'vitest';
import { ROUTINES, TABLES } from '../../src/engine/catalogue';
import { DIAGRAM_NAMES } from '../../src/engine/diagrams';
import { THEMES, WILD_FILES, WILD_SOURCE, wildSettings } from '../kernel/wild-program';
import { forSeeds, garble, pickerFor } from '../support/fuzz';
import { Client } from './client';

const EXPRESSIONS = [
  ...['pid != 2 && block % 2', 'buffer->flags', 'inode.size > 0', 'path == "a"', 'errno', '*(long *)ARENA', 'fd + 1'],
  ...['calls[3].parameters[1]', '*calls', 'heap[1]', 'strings[4][0]', '&ids[2] - ids', '(char *)0x20000000', '1 / 0'],
  ...['*(struct call (*)[1000000])0x400000', 'sizeof(struct theme) << 70', 'a[5] ? *call : *call', '1.5e308 * seed'],
  ...['*(double *)recovery', 'flail', '*(char (*)[1 << 30])0', '"text"[9]', 'seed = 3', 'number()', '(void)0', '-0.0'],
];
const OWN_FAULT = /could not be carried out|fault of its own|panic/;

async function pester(seed: number) {
  const { random, any } = pickerFor(seed);
  const client = new Client();
  const text = (samples) => (random(2) ? any(samples) : garble(any(samples), random, samples));
  const number = () => any([0, 1, 2, 3, 17, 100, 5000, -1, 2 ** 31, 2 ** 53]);
  const ask = (command, given) =>
    client.ask(command, given).catch(({ message }) => {
      expect(message, `${command} ${JSON.stringify(given)}`).not.toMatch(OWN_FAULT);
      return undefined;
    });
  const options = () => ({
    condition: random(3) ? undefined : text(EXPRESSIONS),
    hitCondition: random(3) ? undefined : text(['3', '>= 2', '% 5', '== 1']),
    logMessage: random(6) ? undefined : text([`{${any(EXPRESSIONS)}}`, 'at {pid} {{']),
  });
  const thread = async () => (random(3) ? client.stop?.threadId : any((await ask('threads', {})).threads)?.id);
  const frame = async () => any((await ask('stackTrace', { threadId: await thread() }))?.stackFrames ?? [])?.id;

  async function unfold(shown) {
    for (let depth = 0; shown?.variablesReference && depth < 4; depth++) {
      const { variablesReference } = shown;
      const paging = random(3) ? { count: 50 } : { start: number(), count: any([1, 50]) };
      shown = any((await ask('variables', { variablesReference, ...paging }))?.variables ?? []);
      if (!shown || random(8)) continue;
      const { dataId } = (await ask('dataBreakpointInfo', { variablesReference, name: shown.name })) ?? {};
      if (dataId) await ask('setDataBreakpoints', { breakpoints: [{ dataId: text([dataId]), ...options() }] });
    }
  }

  async function move(command, given = {}) {
    const heard = () => client.bodies('stopped').length + client.bodies('terminated').length;
    const before = heard();
    const answered = await client.send(command, { threadId: await thread(), ...given }).catch(({ message }) => {
      expect(message).not.toMatch(OWN_FAULT);
    });
    while (answered && heard() === before) await new Promise((resolve) => setImmediate(resolve));
  }

  const actions = [
    () => move(any(['continue', 'continue', 'continue', 'next', 'stepIn', 'stepOut'])),
    () => move(any(['continue', 'stepIn', 'stepBack', 'stepBack', 'reverseContinue'])),
    () => (random(4) ? move('continue') : move('bachpoint/travel', { step: random(300_000) })),
    async () => unfold(any((await ask('scopes', { frameId: await frame() }))?.scopes ?? [])),
    async () => unfold(await ask('evaluate', { expression: text(EXPRESSIONS), frameId: await frame() })),
    () => ask('bachpoint/diagram', { name: any(DIAGRAM_NAMES), follow: random(2) === 0 }),
    () => ask('bachpoint/file', { path: text(['/home/user/a', '/mnt/b', '/proc/3/maps', '/dev/zero', '/']) }),
    async () => {
      const table = any(TABLES).name;
      let nodes = (await ask('bachpoint/views', { tables: [table] }))?.views[table];
      for (let node; (node = any(nodes ?? []));) {
        nodes = node.children ?? (await ask('bachpoint/details', { table, id: node.id }))?.nodes;
      }
    },
    () => {
      const names = [any(ROUTINES).name, 'getblk situation 3', 'iput with zero links', 'user:provide', 'syscall.error'];
      const breakpoints = [
        { name: text(names), ...options() },
        { name: any(['syscall', 'sleep', 'wakeup']), hitCondition: '% 40' },
      ];
      return ask('setFunctionBreakpoints', { breakpoints });
    },
    () =>
      ask('setBreakpoints', {
        source: { path: client.program },
        breakpoints: [{ line: random(3) ? random(200) : number(), ...options() }],
      }),
  ];

  const launch = { machine: wildSettings(seed), stdin: `${seed} ${random(Object.keys(THEMES).length)}\n` };
  await client.prepare(WILD_SOURCE, { files: WILD_FILES, launch, on: [{ name: 'syscall', hitCondition: '% 100' }] });
  await move('configurationDone');
  for (let turn = 0; turn < 120 && client.bodies('terminated').length === 0; turn++) await any(actions)();
  await ask('disconnect', {});
  expect(client.output('console')).not.toMatch(OWN_FAULT);
  return client.bodies('stopped').length;
}

test('wild requests', async () => {
  let stops = 0;
  await forSeeds(2, async (seed) => (stops += await pester(seed)));
  expect(stops).toBeGreaterThan(10);
});
