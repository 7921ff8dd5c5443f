// The shell on a terminal. Each line is typed once the machine has gone quiet, as a person would type it.
import { expect, test } from 'vitest';
import { InputLog, Machine, SHELL } from '../../src/engine';
import { planOf, runToEnd } from '../support/guest';

const SLICE = 200_000;
const SECOND = 1_000_000;

async function openShell(settings = {}) {
  const plan = await planOf('', { name: SHELL, terminal: true, machine: { clock: 'real', ...settings } });
  const input = new InputLog();
  let screen = '';
  const write = (_, bytes) => (screen += Buffer.from(bytes).toString());
  const machine = Machine.restore(
    Machine.boot(plan, () => {}),
    { input, write, notify() {} },
  );
  /** Gives what the keys bring to the screen. */
  function type(keys, { seconds = 0, slices = 500 } = {}) {
    screen = '';
    input.give(Buffer.from(keys));
    for (let patience = seconds * SECOND; slices > 0; slices--) {
      const { kind, timer = Infinity } = machine.run(SLICE);
      if (kind === 'ended' || (kind === 'waiting' && (patience -= timer) < 0)) break;
      if (kind === 'waiting') machine.passTime(timer);
    }
    return screen.replaceAll('\r\n', '\n');
  }
  type('');
  return { type, machine };
}

const job = (head, text) => `${head.padEnd(33)}${text}\n`;

test('it prompts, goes on after errors, and ends at Ctrl-D', async () => {
  const { type, machine } = await openShell();
  expect(type('if true\r')).toBe('if true\n> ');
  expect(type('then echo $-; fi\r')).toBe('then echo $-; fi\nsmi\n# ');
  expect(type('fi; echo no\r')).toMatch(/Syntax error: "fi" unexpected\n# $/);
  expect(type('shift 3\r')).toMatch(/can't shift that many\n# $/);
  expect(type("PS1='$? '\r")).toMatch(/\n0 $/);
  type('false\r\x04');
  expect(runToEnd(machine)).toEqual({ kind: 'exited', status: 1 });
});

test('Ctrl-C ends a line, a job, and a loop around jobs or built-ins', async () => {
  const { type } = await openShell();
  type('echo "half\r');
  expect(type('\x03')).toBe('^C\n# ');
  for (const line of ['cat | cat', 'while :; do sleep 9; done', 'while :; do :; done', 'read x', 'x=$(sleep 9)']) {
    type(`${line}; echo no\r`, { slices: 10 });
    expect(type('\x03'), line).toBe('^C\n# ');
    expect(type('echo $?\r')).toBe('echo $?\n130\n# ');
  }
});

test.each([0, 7])('jobs stop, go on behind, and come forward (seed %i)', async (seed) => {
  const { type, machine } = await openShell({ seed });
  type('cat | tr a-z A-Z\r');
  expect(type('\x1a')).toBe(`^Z${job('[1] + Stopped', 'cat | tr a-z A-Z')}# `);
  type('sleep 5 &\r');
  expect(type('jobs\r')).toBe(`jobs\n${job('[1] + Stopped', 'cat | tr a-z A-Z')}${job('[2] - Running', 'sleep 5')}# `);
  expect(type('exit\r')).toBe('exit\nYou have stopped jobs.\n# ');
  expect(type('bg\r') + type('\r')).toContain(job('[1] + Stopped (tty input)', 'cat | tr a-z A-Z'));
  expect(type('fg %cat\r')).toBe('fg %cat\ncat | tr a-z A-Z\n');
  expect(type('quiet\r')).toBe('quiet\nQUIET\n');
  type('\x04', { seconds: 6 });
  type('\rsleep 50 &\r');
  expect(type('kill %1\r') + type('\r')).toContain(job('[1] + Terminated', 'sleep 50'));
  expect(type('jobs\r')).toBe('jobs\n# ');
  type('\x04');
  expect(runToEnd(machine).kind).toBe('exited');
  expect(machine.shutDown()).toBeUndefined();
});

test('the modes that stty sets last, unless its job is killed', async () => {
  const { type } = await openShell();
  expect(type('stty\r')).toBe('stty\nspeed 38400 baud; line = 0;\n# ');
  type('saved=$(stty -g); stty -echo intr ^B\r');
  expect(type('stty; stty $saved\r')).toBe('speed 38400 baud; line = 0;\nintr = ^B;\n-echo\n# ');
  type('sh -c "stty -echo; kill -9 \\$\\$"\r');
  expect(type('ls -d /bin /dev /etc; tty\r')).toBe('ls -d /bin /dev /etc; tty\n/bin  /dev  /etc\n/dev/console\n# ');
});

test('a fork loop ends in EAGAIN, and the shell lives on', async () => {
  const { type } = await openShell({ processes: 12 });
  expect(type('while :; do sleep 9 & done\r')).toMatch(/Cannot fork: Resource temporarily unavailable\n# $/);
  type('wait\r', { seconds: 10 });
  expect(type('echo alive | cat\r')).toMatch(/\nalive\n# $/);
});
