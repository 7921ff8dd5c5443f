// An executable with any bytes changed is refused, ends by a signal, or runs: the kernel and the CPU never fail.
import { expect, test } from 'vitest';
import { HEADER_SIZE } from '../../src/abi/executable';
import { forSeeds, pickerFor } from '../support/fuzz';
import { library, planOf, runGuest, runPlan } from '../support/guest';

const EXEC_INPUT = `
  char bytes[4096];
  fd = creat("x", 0755);
  for (long count; (count = read(0, bytes, sizeof bytes)) > 0;) write(fd, bytes, count);
  close(fd);
  if ((child = fork()) == 0) { execl("x", "x", "-l", "/etc", NULL); _exit(errno == ENOEXEC ? 100 : 101); }
  usleep(150000);
  kill(child, SIGKILL);
  int status;
  waitpid(child, &status, 0);
  exit(WIFSIGNALED(status) ? 102 : WEXITSTATUS(status));`;

const WORDS = [0, 1, 4096, 0x400000, 0x7f7ff000, 0x7ffff000, 0x80000000, 0xfffff000, 0xffffffff];

test('mutated executables', async () => {
  const plan = await planOf(EXEC_INPUT, { machine: { linger: 0, memory: 1024, swap: 0 } });
  const statuses = new Set();
  await forSeeds(30, (seed) => {
    const { random, any } = pickerFor(seed);
    const bytes = Buffer.from(library.commands.get('ls').executable);
    const inHeader = random(3) === 0;
    for (let changes = inHeader ? 1 : any([10, 100, 3000]); changes > 0; changes--) {
      if (inHeader) bytes.writeUint32LE(any(WORDS), 4 * random(HEADER_SIZE / 6));
      else bytes[HEADER_SIZE + random(bytes.length - HEADER_SIZE)] = random(256);
    }
    const stdin = random(8) ? bytes : bytes.subarray(0, random(bytes.length));
    statuses.add(runPlan(plan, { stdin, unwatched: true }).status);
  });
  expect([...statuses]).toEqual(expect.arrayContaining([100, 102]));
});

test.each([
  ['a function pointer', 'void f(void) {} ((void (*)(void))((char *)f + 1))();', 'bad function pointer'],
  [
    'a saved frame pointer',
    `void f(void) { int a[2]; for (int *p = a, i = 0; p + i < (int *)&environ[0]; i++) if (p[i] > (long)a && p[i] % 8 == 0) p[i] += 2; }
    void g(void) { f(); f(); } g();`,
    'damaged frame pointer',
  ],
])('%s that is a little off gives SIGSEGV, though its page is there', async (_, script, reason) => {
  const { status, notices } = await runGuest(script, { unwatched: true });
  expect([status, notices]).toEqual([139, [expect.stringContaining(reason)]]);
});
