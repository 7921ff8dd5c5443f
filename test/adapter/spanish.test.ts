// A client that asks for Spanish in `initialize`.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { TABLES } from '../../src/engine/catalogue';
import { phrasebook } from '../../src/l10n/spanish';
import { acceptance, Client, debug } from './client';

const locale = 'es-MX';
const linesOf = (nodes) => nodes.flatMap((node) => [node, ...linesOf(node.children ?? [])]);
const viewOf = async (client, ...tables) =>
  linesOf(Object.values((await client.ask('bachpoint/views', { tables })).views).flat());

test('a stop is on the same line and has the same state as in English, and its words are Spanish', async () => {
  const setup = { on: ['getblk situación 3'] };
  const english = await debug(acceptance('getblk-3'), setup);
  const client = await debug(acceptance('getblk-3'), { ...setup, locale });
  const { source, line } = await client.focus();
  expect(line).toBe((await english.focus()).line);
  expect(await client.rows('buffers')).toEqual(await english.rows('buffers'));
  expect(client.stop.text).toMatch(/^getblk, situación 3: delayed-write: El búfer libre más antiguo/);
  const { content } = await client.ask('source', { source });
  expect(content.split('\n')[line - 1].trim()).toBe('iniciar su escritura (bwrite)  // situación 3: delayed-write');
  expect(await client.variables('Locales')).toMatchObject({ block: '18', buffer: expect.stringMatching(/^búfer \d/) });
  expect((await viewOf(client, 'buffers'))[0]).toMatchObject({ id: 'free', label: 'Lista de libres' });
  expect((await client.ask('bachpoint/diagram', { name: 'buffers' })).place.situation).toMatch(/^situación 3/);
  expect((await client.ask('threads')).threads[0].name).toBe('1 init (espera a que termine un hijo)');
  expect((await client.breakOn('getblk 9'))[0].message).toMatch(/^getblk no tiene la situación/);
  expect(await client.value('1 / 0')).toBe('error: división por cero');
});

test('a row is watched by its Spanish name, with an English breakpoint', async () => {
  const client = await debug('bread(0, 18);\nbrelse(0, 18);', { lines: [2], locale });
  const variablesReference = await client.scope('Búferes');
  const info = await client.ask('dataBreakpointInfo', { variablesReference, name: 'bloque 18' });
  expect(info.dataId).toBe('buffer 0:18 changes');
});

test("the guest's names, values and output are not taken for our words, nor are the names of routines", async () => {
  const source = `char *text = "empty";
    creat("Data", 0644); puts("delayed write");
    process more { pause(); }
    fd = creat("gone", 0644); write(fd, "x", 1); stat("Data", &(struct stat){0});
    close(fd); unlink("gone");`;
  const lines = [{ line: 2, logMessage: 'Free list' }, 5];
  const client = await debug(source, { lines, on: ['kernel:free'], locale });
  expect((await client.variables('Locales')).text).toContain('"empty"');
  expect(client.output('console')).toBe('Free list\n');
  expect((await viewOf(client, 'processes')).map(({ label }) => label)).toContain('3 more');
  const directory = (await viewOf(client, 'buffers')).find((node) => /directorio \/home\/user/.test(node.description));
  const { nodes } = await client.ask('bachpoint/details', { table: 'buffers', id: directory.id });
  expect(nodes.map(({ label }) => label)).toEqual(['.', '..', 'Data', 'gone', 'Hexadecimal']);
  await client.go('continue');
  expect(client.stop.description).toBe('free');
});

test("a compile error quotes the user's source as it is, and a bad pragma is refused in Spanish", async () => {
  const failure = (source) => new Client().prepare(source, { locale }).catch(({ message }) => message);
  expect(await failure('f(a, empty, busy);')).toContain('f(a, empty, busy);');
  expect(await failure('#pragma machine buffers=0')).toMatch(/buffers admite un número entero de \d+ a \d+/);
});

test('a deadlock is explained in Spanish', async () => {
  const client = await debug(readFileSync('examples/deadlock.guest', 'utf8'), { locale });
  while (client.stop.reason !== 'exception') await client.go('continue');
  const { exceptionId, description } = await client.ask('exceptionInfo', { threadId: 2 });
  expect(exceptionId).toBe('interbloqueo');
  expect(description).toContain('el proceso 3 (A) espera el búfer del bloque 2 del dispositivo 0, retenido por el');
});

test.each(['ext2-groups.guest', 'quota.guest', 'copy-on-write.guest', 'philosophers.guest', 'pipe.c'])(
  'nothing in the views is left in English at the first stop of %s',
  async (name) => {
    const client = await debug(readFileSync(`examples/${name}`, 'utf8'), { name });
    const lines = await viewOf(client, ...TABLES.map((table) => table.name));
    const texts = lines.flatMap(({ label, description = '' }) => [/^[\d/]/.test(label) ? '' : label, description]);
    const words = phrasebook();
    expect(texts.length).toBeGreaterThan(50);
    expect(texts.filter((text) => !words.knows(text))).toEqual([]);
  },
);
