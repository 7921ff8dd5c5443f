// The utilities that speak of this machine, which Linux cannot judge; and how /bin and scripts are launched.
import { expect, test } from 'vitest';
import { SHELL } from '../../src/engine';
import { guestFrames, programOf } from '../../src/engine/guest-stack';
import { library, prepareGuest, runGuest } from '../support/guest';

const sh = (command, options = {}) =>
  runGuest('', { name: SHELL, args: ['-c', `exec 2>&1; ${command}`], unwatched: true, ...options });

test('mount, df, chattr, umount, and mv between file systems', async () => {
  const { stdout } = await sh(
    `mount -o noexec /dev/dsk1 /mnt; mount -t ext2; df -T /mnt
     mkdir -p d/e; echo moved >d/e/f; mv d /mnt; ls; cat /mnt/d/e/f
     chattr +i /mnt/d/e/f; lsattr /mnt/d/e; rm /mnt/d/e/f
     (cd /mnt; umount /mnt); umount /dev/dsk1; umount /mnt; mount /dev/dsk1 /none; echo $?`,
    { disks: [{ unit: 1, fs: 'ext2', blocks: 2048 }] },
  );
  expect(stdout.split('\n')).toEqual([
    expect.stringMatching(/^\/dev\/dsk1 on \/mnt type ext2 \(rw,noexec.*\)$/),
    'Filesystem     Type 1K-blocks  Used Available Use% Mounted on',
    expect.stringMatching(/^\/dev\/dsk1 +ext2 +\d+ +\d+ +\d+ +\d+% \/mnt$/),
    'moved',
    '----i----------------- /mnt/d/e/f',
    "rm: cannot remove '/mnt/d/e/f': Operation not permitted",
    'umount: /mnt: target is busy.',
    'umount: /mnt: not mounted.',
    'mount: /none: mount point does not exist.',
    '32',
    '',
  ]);
});

test('quotaon, setquota and quota', async () => {
  const { stdout } = await sh(`quota user; quotaon /; setquota user 2 10 0 0 /
    head -c 4000 /dev/zero >f; chown user f; quota user; echo $?`);
  expect(stdout.split('\n')).toEqual([
    'Disk quotas for user user (uid 1000): none',
    'Disk quotas for user user (uid 1000): ',
    '     Filesystem  blocks   quota   limit   grace   files   quota   limit   grace',
    '      /dev/dsk0       4*      2      10   7days       1       0       0        ',
    '1',
    '',
  ]);
});

test('ps', async () => {
  const { stdout } = await sh('sleep 5 & sleep 1; ps -o pid,ppid,s,args -p 1,$!; ps -e -o comm= | grep -c "^ps$"');
  expect(stdout).toBe('    PID    PPID S COMMAND\n      1       0 S [init]\n      3       2 S sleep 5\n1\n');
});

test.each(['s5', 'ext2'])('on %s, 16 MiB are free, and writing to /bin changes no later run', async (rootfs) => {
  const before = Buffer.from(library.commands.get('ls').executable);
  const command = 'dd if=/dev/zero of=/bin/ls bs=1k count=32 conv=notrunc status=none; sync; stat -fc %a /';
  expect(Number((await sh(command, { machine: { rootfs } })).stdout)).toBeGreaterThan(16 * 1024);
  expect(before.equals(library.commands.get('ls').executable)).toBe(true);
});

test('a C program can use the shell', async () => {
  expect((await runGuest('system("echo b a | xargs -n 1 | sort");')).stdout).toBe('a\nb\n');
});

test('a .sh file has arguments and pragmas, whatever its line ends', async () => {
  const script = '#pragma machine uid=1000\r\necho $0 "$@"\r\nwhoami\r\nls\r\nexit 3\r\n';
  expect(await runGuest(script, { name: 'demo.sh', args: ['a b'] })).toMatchObject({
    stdout: '/usr/demo.sh a b\nuser\n',
    status: 3,
  });
  expect((await prepareGuest('\n#pragma machine bufers=1', { name: 'bad.sh' })).messages).toMatch(
    /^bad.sh:2:17: error/,
  );
});

test("at rm's last iput, the stack leads to rm's source", async () => {
  const places = [];
  await sh(': >f; rm f', {
    unwatched: false,
    onEvent({ algorithm, situation, pid }, machine) {
      if (algorithm !== 'iput' || situation !== 'zero-links') return;
      const process = machine.kernel.processes.get(pid);
      const { debug } = programOf(machine, process);
      const { pc } = [...guestFrames(machine, process)].find(({ symbol }) => !symbol.inLibrary);
      const { uri, line } = debug.placeAt(pc);
      places.push([uri, debug.sourceText(uri).split('\n')[line - 1]]);
    },
  });
  expect(places).toEqual([['bachpoint:/bin/rm.c', expect.stringContaining('unlink(path)')]]);
});
