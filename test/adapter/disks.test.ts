import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { debug } from './client';

const SOURCE = readFileSync('examples/power-cut.guest', 'utf8');

test.each([true, false])(
  'after a power cut, the program runs again on the same disks (repaired: %s)',
  async (repair) => {
    const client = await debug(SOURCE, { launch: { offersReboot: true } });
    expect(await client.ask('bachpoint/file', { path: '/home/user/unsynced' })).toEqual({ text: 'in the cache\n' });
    await expect(client.ask('bachpoint/reboot', { repair })).rejects.toThrow('the power has not been cut');

    const cut = client.waitForEvent('bachpoint/powerCut');
    await client.ask(repair ? 'continue' : 'bachpoint/cutPower', { threadId: 2 });
    expect((await cut).body.faults).toBeGreaterThan(0);
    expect(client.output('console')).toMatch(/fsck of disk 0:\n[^]*Repair: /);

    expect(await client.go('bachpoint/reboot', { repair })).toBe('exit 0');
    expect(client.output()).toBe('synced has 12 bytes\nunsynced has 0 bytes\n');
  },
);

test('a repair leaves a disk on which a second power cut finds nothing', async () => {
  const client = await debug(`getpid(); write(creat("f", 0644), "x", 1); fsync(3); getuid();`, {
    on: ['getpid', 'getuid'],
    launch: { offersReboot: true },
  });
  await client.go('continue');
  await client.ask('bachpoint/cutPower');
  await client.go('bachpoint/reboot', { repair: true });
  await client.ask('bachpoint/cutPower');
  expect(client.bodies('bachpoint/powerCut').map(({ faults }) => faults > 0)).toEqual([true, false]);
});

test('for a client that offers no second boot, a power cut ends the session', async () => {
  const client = await debug(SOURCE);
  expect(await client.go('bachpoint/cutPower')).toBe('exit 123');
});
