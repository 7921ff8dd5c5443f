import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputLog, Machine } from '../../../src/engine';
import { TABLES } from '../../../src/engine/catalogue';
import { planOf, rowsOf, runGuest, runPlan, runToEnd, withSettings } from '../../support/guest';

const WAITING = `
  struct { long type; char text[4]; } message = {3, "abc"};
  queue = msgget(0x51, IPC_CREAT | 0600); msgsnd(queue, &message, 3, 0);
  set = semget(IPC_PRIVATE, 2, 0640); semctl(set, 0, SETVAL, 1); semop(set, &(struct sembuf){0, -1, SEM_UNDO}, 1);
  sem_t *shared = shmat(shmget(IPC_PRIVATE, 100, 0600), NULL, 0);
  process Receiver { printf("%ld ", msgrcv(queue, &message, 4, 7, 0)); }
  process Taker { printf("%d ", semop(set, &(struct sembuf){0, -1}, 1)); }
  process Waiter { printf("%d ", sem_wait(shared)); }
  sleep(1); getppid();`;

test('the table has the objects, their contents and their waiters', async () => {
  let rows, details;
  const { ending } = await runGuest(WAITING, {
    onEvent({ algorithm }, machine) {
      if (algorithm !== 'getppid') return;
      rows = rowsOf(machine, 'ipc');
      details = TABLES.find(({ name }) => name === 'ipc')
        .rows(machine.kernel)
        .map((row) => row.details()[0].description);
    },
  });
  expect(rows).toMatchObject([
    { kind: 'queue', key: 0x51, size: 3, contents: [3], waiters: [3] },
    { kind: 'semaphores', mode: 0o640, contents: [0, 0], waiters: [4] },
    { kind: 'segment', size: 100, contents: [2, 3, 4, 5] },
  ]);
  expect(details).toEqual(['"abc"', 'will add 1 to semaphore 0 when it ends', 'process 2 (test)']);
  expect(ending.sleepers.slice(1)).toEqual([
    'process 3 (Receiver) waits for a message of type 7 in message queue 0',
    'process 4 (Taker) waits for semaphore 0 of set 0 to rise, last lowered by process 2 (test)',
    'process 5 (Waiter) waits for a post on the semaphore at byte 0 of shared segment 0',
  ]);
});

test('waiters keep their places in a restored snapshot', async () => {
  const plan = await planOf(`${WAITING} for (int i = 0; i < 9999; i++);
    message.type = 7; msgsnd(queue, &message, 2, 0); semop(set, &(struct sembuf){0, 1}, 1); sem_post(shared);`);
  let output = '';
  const surroundings = { input: new InputLog(), write: (_, bytes) => (output += Buffer.from(bytes)), notify() {} };
  const machine = Machine.restore(Machine.boot(plan, expect.unreachable), surroundings);
  while (machine.time < 1_000_000 || !machine.atRest) machine.run(100);
  expect(runToEnd(Machine.restore(machine.snapshot(), surroundings))).toEqual({ kind: 'exited', status: 0 });
  expect(output).toBe('2 0 0 ');
});

test('an id that was removed does not name its successor, and the tables are bounded', async () => {
  const { stdout } = await runGuest(
    `old = msgget(IPC_PRIVATE, 0600); msgctl(old, IPC_RMID, NULL); msgget(IPC_PRIVATE, 0600);
     printf("%d %m, ", msgctl(old, IPC_RMID, NULL));
     made = 1; while (msgget(IPC_PRIVATE, 0600) >= 0) made++; printf("%d %m, ", made);
     printf("%d %m", sem_wait(NULL));`,
    { noEvents: true },
  );
  expect(stdout).toBe('-1 Invalid argument, 1024 No space left on device, -1 Bad address');
});

test.each(['messages', 'semaphores', 'shared-memory'])(
  'calls/%s prints what it does on Linux under other seeds too',
  async (name) => {
    const read = (file) => readFileSync(`test/programs/calls/${file}`, 'utf8');
    const plan = await planOf(read(`${name}.c`), { name: `${name}.c`, files: { 'show.h': read('show.h') } });
    for (const seed of [1, 2, 3, 4]) {
      expect(runPlan(withSettings(plan, { seed }), { unwatched: true }).stdout, `seed ${seed}`).toBe(
        read(`${name}.expected`),
      );
    }
  },
);

test('ipcs and /proc/sysvipc list the objects, and ipcrm removes them by key or by id', async () => {
  const { stdout, stderr } = await runGuest(`
    struct { long type; char text[5]; } message = {1};
    msgsnd(msgget(0x1234, IPC_CREAT | 0640), &message, 5, 0);
    semget(IPC_PRIVATE, 3, 0600);
    shmat(shmget(77, 5000, IPC_CREAT | 0666), NULL, 0);
    system("ipcs | grep ^0x; tail -n 1 /proc/sysvipc/sem; ipcrm -Q 0x1234 -s 0 -m 0 -q 5; ipcs | grep ^0x");`);
  const lines = stdout.trim().split(/ *\n */);
  expect(lines.map((line) => line.split(/ +/).slice(0, 7).join(' '))).toEqual([
    '0x00001234 0 root 640 5 1',
    '0x0000004d 0 root 666 5000 1',
    '0x00000000 0 root 600 3',
    '0 0 600 3 0 0 0',
    '0x00000000 0 root 666 5000 1 dest',
  ]);
  expect(stderr).toBe('ipcrm: invalid id (5)\n');
});
