import { expect, test } from 'vitest';
import { rowsOf, runGuest } from '../../support/guest';

const SHOW = '#define SHOW(call) (errno = 0, call, printf("%s\\n", errno ? strerror(errno) : "ok"))\n';

test.each([
  ...['getblk(9, 1)', 'getblk(0, -1)', 'bread(0, 99999999)', 'breada(0, 1, -1)', 'brelse(0, 5)', 'bwrite(0, 5)'],
  ...['bdwrite(-1, 5)', 'iget(7, 2)', 'iget(0, 0)', 'iget(0, 9999999)', 'iput(0, 2)'],
])('%s is EINVAL', async (call) => {
  expect((await runGuest(`${SHOW} SHOW(${call});`)).stdout).toBe('Invalid argument\n');
});

test('the calls are for root only', async () => {
  const calls = ['getblk(0, 1)', 'bread(0, 1)', 'brelse(0, 1)', 'iget(0, 2)', 'iput(0, 2)', 'crash()'];
  const { stdout } = await runGuest(SHOW + calls.map((call) => `SHOW(${call});`).join(''), { machine: { uid: 1000 } });
  expect(stdout).toBe('Operation not permitted\n'.repeat(calls.length));
});

test('writing a buffer that was never read leaves the disk as it was', async () => {
  const { stdout } = await runGuest(`#pragma machine buffers=2
    for (int block = 0; block < 300; block++) {
      getblk(0, block);
      block % 2 ? bwrite(0, block) : bdwrite(0, block);
    }
    sync();
    char text[5] = "";
    read(open("/etc/passwd", O_RDONLY), text, 4);
    puts(text);`);
  expect(stdout).toBe('root\n');
});

test('what a process holds is not inherited, and is released when it exits', async () => {
  const { stdout } = await runGuest(`${SHOW}
    bread(0, 5); iget(0, 9);
    process B { SHOW(brelse(0, 5)); SHOW(iput(0, 9)); bread(0, 6); iget(0, 10); }
    wait(NULL);
    SHOW(bread(0, 6)); SHOW(iput(0, 9));`);
  expect(stdout).toBe('Invalid argument\nInvalid argument\nok\nok\n');
});

test('iget and iput of free and reserved inodes free nothing', async () => {
  const { seen } = await runGuest('for (int ino = 1; ino < 60; ino++) { iget(0, ino); iput(0, ino); }');
  expect(seen('iput.zero-links')).toEqual([]);
});

test('an inode without references stays cached until its entry is reused', async () => {
  let rows;
  const { seen } = await runGuest(
    `#pragma machine inodes=5
     iget(0, 900); iput(0, 900); iget(0, 900); iput(0, 900); iget(0, 901); iput(0, 901); iget(0, 902); getpid();`,
    { onEvent: (event, machine) => event.algorithm === 'getpid' && (rows = rowsOf(machine, 'inodes')) },
  );
  expect(seen('iget.read').map(({ ino }) => ino)).toEqual([900, 901, 902]);
  expect(rows.filter(({ ino }) => ino >= 900)).toMatchObject([
    { ino: 901, count: 0, flags: ['free'] },
    { ino: 902, count: 1 },
  ]);
});

test('a full inode table is an error, not a sleep', async () => {
  const { stdout, seen } = await runGuest(`#pragma machine inodes=4\n${SHOW} SHOW(iget(0, 900)); SHOW(iget(0, 901));`);
  expect(stdout).toBe('ok\nToo many open files in system\n');
  expect(seen('iget.table-full')).toMatchObject([{ ino: 901 }]);
});

test('crash loses what had not reached the disk', async () => {
  const { status, stdout } = await runGuest('write(creat("f", 0644), "x", 1); crash(); write(1, "after", 5);');
  expect([status, stdout]).toEqual([123, '']);
});
