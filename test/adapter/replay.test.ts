import { readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { Client, debug } from './client';

// A file of the first format, with its program. Neither may ever be changed.
const SOURCE = readFileSync('test/engine/explore/version-1.guest', 'utf8');
const REPLAY = readFileSync('test/engine/explore/version-1.replay', 'utf8');

const replay = (text = REPLAY, source = SOURCE, launch = {}) =>
  debug(source, { name: 'lost-update.guest', files: { found: text }, launch: { replay: 'found', ...launch } });

test('a replay stops at its failure, and can be wound back to its preemption and run again', async () => {
  const client = await replay();
  expect(client.first).toBe('exception in 2 at main lost-update.guest:22');
  await client.breakAt({ line: 13 });
  expect(await client.go('reverseContinue')).toMatch(/^breakpoint in 2 /);
  expect(await client.go('reverseContinue')).toMatch(/^breakpoint in 3 /);
  expect(await client.go('reverseContinue')).toMatch(/^breakpoint in 4 /);
  await client.breakAt();
  expect(await client.go('continue')).toBe(client.first);
  expect(await client.go('continue')).toBe('exit 134');
  expect(client.output('console')).not.toContain('diverged');
});

test('it says where a run diverges', async () => {
  const client = await replay(REPLAY.replace('"nth": 1', '"nth": 9'));
  expect(client.first).toBe('exit 0');
  expect(client.output('console')).toContain('never came to where process 3 calls pwrite (time 9)');
});

test.each([
  ['the source lost-update.guest has changed', REPLAY, `${SOURCE}sync();`, {}],
  ['setting buffers 32, and this run has 5', REPLAY, SOURCE, { machine: { buffers: 5 } }],
  ['macros none, and this run has ["LOCKED"]', REPLAY, SOURCE, { defines: ['LOCKED'] }],
  ['format version 2', REPLAY.replace('"version": 1', '"version": 2'), SOURCE, {}],
  ['its "schedule" is damaged', REPLAY.replace('"nth": 1', '"nth": null'), SOURCE, {}],
  [/its JSON is damaged: .* position 4\d/, REPLAY.replace(/"version": 1/, '"version" 1'), SOURCE, {}],
  ['it is not a replay file', SOURCE, SOURCE, {}],
])('it is refused: %s', async (reason, text, source, launch) => {
  await expect(replay(text, source, launch)).rejects.toThrow(reason);
});

test('a replay file opens on its own, but not one that reaches outside its folder', async () => {
  const open = (text) => debug(text, { name: 'found.replay', files: { 'lost-update.guest': SOURCE } });
  expect((await open(REPLAY)).first).toBe('exception in 2 at main lost-update.guest:22');
  const prying = REPLAY.replace('"program"', '"copy": ["../other"], "program"');
  await expect(open(prying)).rejects.toThrow("is outside the working folder and the file's own");
  const client = new Client();
  symlinkSync(resolve('test/engine/explore/version-1.guest'), join(client.folder, 'lost-update.guest'));
  await expect(client.prepare(REPLAY, { name: 'found.replay' })).rejects.toThrow('is outside');
});

test.each([
  ['peterson', {}, {}, /^exception in 2 at visit test.guest:16/],
  ['without-link-unlock', {}, { without: 'link-unlock' }, /^exception in 2 /],
  ['without-ialloc-check', { until: 'ialloc.race' }, {}, /^function breakpoint in \d at ialloc/],
  ['without-write-order', { crashes: true }, { without: 'creat-order' }, /^exception in 2 /],
])('what a session finds in %s, another stops at', async (name, explore, machine, stop) => {
  const source = readFileSync(`examples/${name}.guest`, 'utf8');
  const explorer = await debug(source, { launch: { machine, explore: { maxRuns: 20, ...explore } } });
  expect(explorer.first).toBe(explore.until ? 'exit 0' : 'exit 1');
  const [{ sections, summary }] = explorer.bodies('bachpoint/explored');
  expect(explorer.output('console')).toContain(summary);
  const client = await debug(source, { launch: { machine, replayText: sections[0].replay } });
  expect(client.first).toMatch(stop);
  expect(Object.values(client.bodies('bachpoint/listings')[0].texts).join().includes('~~')).toBe('without' in machine);
  expect(await client.go('stepBack')).not.toMatch(/^exit/);
});

test('a search that is stopped says how far it got', async () => {
  const client = new Client();
  await client.prepare('for (int n = 0; n < 9; n++) process P { write(1, "p", 1); }', { launch: { explore: {} } });
  client.once('bachpoint/exploring', () => client.ask('bachpoint/stopExploring'));
  expect(await client.go('configurationDone')).toBe('exit 2');
  expect(client.bodies('bachpoint/explored')[0].summary).toContain('cut short');
});

test.each([
  ['as UTF-16', Buffer.from(`\ufeff${REPLAY}`, 'utf16le')],
  ['from a web page', REPLAY.replaceAll(' ', '\u00a0')],
])('a replay file opens when it was saved %s', async (_, saved) => {
  const client = await debug(saved, { name: 'FOUND.REPLAY', files: { 'lost-update.guest': SOURCE } });
  expect(client.first).toBe('exception in 2 at main lost-update.guest:22');
});
