// Every system call with wild arguments, from two processes: errors and signals, but never a panic, a leak or damage.
import { expect, test } from 'vitest';
import { SYSCALLS } from '../../src/abi/syscalls';
import { planOf, runPlan, withSettings } from '../support/guest';

/** These would end the test early, or change a disk behind the file system's back. */
const LEFT_OUT = ['crash', 'badblock', 'exit', 'abort', 'mknod', 'mknodat', 'kill', 'sigqueue'];
const calls = Object.entries(SYSCALLS).filter(([name]) => !LEFT_OUT.includes(name));
const shapeOf = ({ parameters }) =>
  Object.values(parameters).map(({ meaning, type }) =>
    String(meaning).endsWith('string') ? 's' : type.endsWith('*') ? 'p' : 'n',
  );

const SCRIPT = `
  #pragma disk unit=1 fs=s5 blocks=100
  struct { int number; char *shape; } calls[] = {${calls.map(([, call]) => `{${call.number}, "${shapeOf(call).join('')}"}`)}};
  char *strings[] = {"", ".", "..", "/", "a", "a/", "a/b", "a/..", "b", "/mnt", "/mnt/a", "s5", "/dev/null", "a-name-that-is-too-long", 0};
  long numbers[] = {0, 0, 1, 1, 2, 3, 3, 4, 5, 64, 65, 66, 0644, 1000, 4097, -1, -100, 1L << 31, 1L << 40, LONG_MAX, LONG_MIN};
  long scratch[2048];
  #define ANY(values) values[rand() % (sizeof values / sizeof values[0])]

  long argument(char kind) {
    if (kind == 's') return (long)ANY(strings);
    if (kind != 'p' || rand() % 4 == 0) return ANY(numbers);
    for (int i = 0; i < 4; i++) scratch[i] = ANY(numbers);
    return (long)scratch;
  }

  void flail(int seed) {
    int me = getpid();
    srand(seed);
    close(0); close(1); close(2);
    for (int i = 0; i < 60 && getpid() == me; i++) {
      long a[6] = {0}, which = rand() % (sizeof calls / sizeof calls[0]);
      for (int j = 0; calls[which].shape[j]; j++) a[j] = argument(calls[which].shape[j]);
      syscall(calls[which].number, a[0], a[1], a[2], a[3], a[4], a[5]);
    }
    _exit(0);
  }

  int seed;
  scanf("%d", &seed);
  mount("/dev/dsk1", "/mnt", "s5", 0, 0);
  for (int i = 0; i < 12; i++) { process Wild { flail(100 * seed + i); } if (i % 2) sleep(1); }
  puts("done");
  exit(0);`;

test('wild arguments do the kernel no harm', async () => {
  const plan = await planOf(SCRIPT);
  for (let seed = 0; seed < Number(process.env.RUNS ?? 25); seed++) {
    const { stdout } = runPlan(withSettings(plan, { seed, linger: 1 }), { stdin: String(seed), noEvents: true });
    expect(stdout, `seed ${seed}`).toBe('done\n');
  }
});
