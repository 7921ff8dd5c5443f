// Pragmas, flags and launch configurations of any shape give a machine that boots and runs, or else a refusal.
import { expect, test } from 'vitest';
import { readRunFlags } from '../../../src/cli/run-flags';
import { formatDiagnostic, InputLog, isRefusal, Machine, prepareLaunch, readLaunchOptions } from '../../../src/engine';
import { DISK_FIELDS } from '../../../src/engine/launch/setup';
import { SETTINGS } from '../../../src/engine/settings';
import { forSeeds, garble, pickerFor } from '../../support/fuzz';
import { library, memoryHost, planOf, runPlan, runToEnd, withSettings } from '../../support/guest';

const FILES = { 'data.txt': 'text', 'child.c': 'int main(void) { return 0; }', 'lab.img': new Uint8Array(3000) };
const PLACES = [
  '/mnt',
  '/',
  '/proc',
  '/dev',
  '/bin/sh',
  '/etc/passwd/x',
  '/home/user',
  '/usr/bin',
  '/mnt/a/../b',
  '/sys/x',
  '/dev/fd',
  '/home',
  '/tmp/fifteen-letters!',
  '/dev/console',
  '/bin',
  '/a'.repeat(3000),
];
const ODD_JSON = [null, true, 0, -1, 1.5, 1e300, '', ' ', [], [[]], [null], {}, { unit: 1 }, [{}], 'a'.repeat(3e6)];

const extremesOf = ({ choices, jsonSchema }) => {
  const { minimum, maximum } = jsonSchema.anyOf?.[0] ?? jsonSchema;
  return choices ?? [minimum, maximum, ...(jsonSchema.anyOf ? ['auto'] : [])];
};

function samplesFor(seed: number) {
  const { random, any } = pickerFor(seed);
  const spoil = (text) => (random(4) ? text : garble(text, random, PLACES.slice(0, -1)));
  const some = (make) => Array.from({ length: random(3) }, make);
  const diskValues = {
    blocks: [1, 2, 9, 64, 5000],
    inodes: [1, 16, 70_000],
    image: ['lab.img', 'none.img'],
    mount: PLACES,
    bad: [0, 1, '2-9+20', 4999],
  };
  const pairs = (fields, keys, values = {}) =>
    keys.map((key) => `${key}=${any(values[key] ?? extremesOf(fields[key]))}`);
  const setting = () => spoil(pairs(SETTINGS, [any(Object.keys(SETTINGS))]).join());
  const disk = () =>
    spoil(pairs(DISK_FIELDS, ['unit', 'mount', ...some(() => any(Object.keys(DISK_FIELDS)))], diskValues).join());
  const file = (name) => spoil(random(3) ? `${name}=${any(PLACES)}${any(['', '/', '/x'])}` : name);
  const define = () => spoil(any(['A', 'A=1', 'F(x)=x', 'int=', 'main=1']));
  return { random, any, some, spoil, setting, disk, file, define };
}

/** Says whether it got as far as to run. */
async function survives(options, source = '') {
  if (isRefusal(options)) return expect(options.refused).toMatch(/\w/) && false;
  const host = memoryHost({ ...FILES, 'a.guest': `${source}\nclose(creat("/mnt/f", 0644));` });
  const { plan, diagnostics } = await prepareLaunch(options, { host, library, terminals: [false, false, false] });
  expect(
    diagnostics
      .map((each) => formatDiagnostic(each))
      .join()
      .includes('error: '),
  ).toBe(!plan);
  const booted = plan && Machine.boot(plan, () => {});
  if (!booted || isRefusal(booted)) return false;
  const machine = Machine.restore(booted, { input: new InputLog(), write() {}, notify() {} });
  const ran = runToEnd(machine);
  const ending = machine.shutDown() ?? ran;
  if (ending.kind === 'panic') throw ending.cause;
  return true;
}

test.each([
  [
    'pragmas',
    ({ some, setting, disk, file }) => {
      const lines = [
        ...some(() => `machine ${setting()}`),
        ...some(() => `disk ${disk()}`),
        ...some(() => `copy "${file('data.txt')}"`),
      ];
      return [readLaunchOptions({ program: 'a.guest' }), lines.map((line) => `#pragma ${line}\n`).join('')];
    },
  ],
  [
    'flags',
    ({ some, spoil, setting, disk, file, define }) => {
      const flags = {
        set: some(setting),
        disk: some(disk),
        program: some(() => file('child.c')),
        D: some(define),
        env: some(() => spoil('A=b')),
        save: some(() => spoil('0=x')),
        timeout: spoil('1'),
      };
      return [
        readRunFlags(
          ['a.guest'],
          some(() => spoil('word')),
          flags,
        ),
      ];
    },
  ],
  [
    'launch configurations',
    ({ random, any, some, setting, disk, file, define }) => {
      const json = {
        program: 'a.guest',
        machine: setting(),
        disks: some(disk),
        copy: some(() => file('data.txt')),
        defines: some(define),
        args: [],
        env: {},
        save: {},
        sources: [],
        includeFolders: [],
      };
      if (random(2)) json[any(Object.keys(json))] = any(ODD_JSON);
      return [readLaunchOptions(json)];
    },
  ],
])('%s', async (_, make) => {
  let ran = 0;
  await forSeeds(25, async (seed) => (ran += Number(await survives(...make(samplesFor(seed))))));
  expect(ran).toBeGreaterThan(0);
});

const WORK = `
  int ends[2];
  char *page = malloc(300000), text[3000];
  if (page) memset(page, 1, 300000);
  mkdir("d", 0755); fd = open("d/f", O_RDWR | O_CREAT, 0644); write(fd, text, sizeof text); close(fd);
  pipe(ends);
  if (fork() == 0) { write(ends[1], text, 100); execl("/bin/cat", "cat", "d/f", NULL); _exit(0); }
  close(ends[1]); read(ends[0], text, 100); wait(0); unlink("d/f"); sleep(1);`;

test('the extremes of the settings, all together and in any mixture', async () => {
  const fields = Object.entries(SETTINGS).filter(
    ([key]) => !['without', 'clock', 'uid', 'gid', 'rootfs'].includes(key),
  );
  const plan = await planOf(WORK);
  function tryWith(choose) {
    const settings = Object.fromEntries(fields.map(([key, field]) => [key, field.parse(choose(extremesOf(field)))]));
    // With the least memory and no swap, it is killed for want of a frame.
    expect([0, 137], JSON.stringify(settings)).toContain(
      runPlan(withSettings(plan, settings), { unwatched: true }).status,
    );
  }
  for (const end of [0, 1]) tryWith((extremes) => extremes[end]);
  await forSeeds(2, (seed) => tryWith(pickerFor(seed).any));
});
