import { expect, test } from 'vitest';
import { INTERRUPT_THREAD } from '../../src/adapter/protocol';
import { acceptance, debug } from './client';

const AT_ENTRY = { launch: { stopOnEntry: true } };
const FACTORIAL = `#include <stdio.h>
int factorial(int n) {
    if (n < 2)
        return 1;
    return n * factorial(n - 1);
}
int main(void) {
    int a = factorial(3);
    for (int i = 0; i < 2; i++)
        printf("%d\\n", a);
    return 7;
}
`;

const linesOf = (places) => places.map((place) => place.replace(/^step in 2 at \w+ test\.\w+:/, '')).join(' ');

test('Step Over stays in the function, to the end of the program', async () => {
  const client = await debug(FACTORIAL, AT_ENTRY);
  expect(client.first).toBe('entry in 2 at main test.c:8');
  expect(linesOf(await client.repeat('next', 20))).toBe('9 10 9 10 9 11 exit 7');
});

test('Step Over passes over a recursive call, and Step Out brings back its value', async () => {
  const client = await debug(FACTORIAL, AT_ENTRY);
  expect(linesOf(await client.repeat('stepIn', 4))).toBe('3 5 3 5');
  expect(await client.go('stepOut')).toBe('step in 2 at factorial test.c:5');
  expect(await client.variables()).toMatchObject({ 'factorial returned': '2', n: '3' });
  expect(await client.go('next')).toBe('step in 2 at main test.c:9');
  expect(await client.value('a')).toBe('6');
});

test('Step Into passes through libc into the call, and Step Out shows its result and errno', async () => {
  const client = await debug('FILE *file = fopen("missing", "r");\nunlink("missing");\ngetpid();\n', AT_ENTRY);
  while ((await client.go('stepIn')) !== 'step in 2 at open');
  expect(await client.stack()).toEqual(['open', '(fopen)', 'main test.guest:1']);
  expect(await client.go('stepOut')).toBe('step in 2 at main test.guest:1');
  expect(await client.variables()).toMatchObject({
    'open returned': '-1, errno ENOENT (No such file or directory)',
    'fopen returned': 'NULL',
    errno: '2 (ENOENT: No such file or directory)',
  });
  expect(await client.go('next')).toBe('step in 2 at main test.guest:2');
  expect(await client.go('stepIn')).toBe('step in 2 at unlink');
  expect(await client.go('stepOut')).toBe('step in 2 at main test.guest:2');
  expect(client.bodies('bachpoint/explanation').at(-1)).toMatchObject({ line: 2, title: 'unlink returned' });
  expect(await client.go('next')).toBe('step in 2 at main test.guest:3');
});

test('Step Into goes algorithm by algorithm, and through a sleep stays in its process', async () => {
  const client = await debug('process B { for (;;) getpid(); }\nbread(0, 7);\ncrash();\n', { lines: [2] });
  const places = [];
  while (!places.at(-1)?.includes('test.guest:3')) places.push(await client.go('stepIn'));
  const names = places
    .map((place) => place.replace('step in 2 at ', ''))
    .filter((name, at, all) => name !== all[at - 1]);
  expect(names.join(' ')).toBe(
    'bread getblk bread strategy diskstart noop diskstart bread sleep swtch sleep bread main test.guest:2 main test.guest:3',
  );
});

test('Step Into does not wander into page faults or preemption', async () => {
  const source =
    'static char big[1 << 16];\nprocess B { for (;;); }\nmemset(big, 1, sizeof big);\nfor (int i = 0; i < 3000000; i++);\ncrash();\n';
  const client = await debug(source, { lines: [3] });
  expect(linesOf(await client.repeat('stepIn', 2))).toBe('4 5');
});

test('Step Over in a listing passes over what the line calls, and Step Out goes to the caller', async () => {
  const client = await debug('bread(0, 7);\nputs("done");\n', { on: ['getblk'] });
  expect(await client.go('stepOut')).toBe('step in 2 at bread');
  expect((await client.variables())['getblk returned']).toBe('block 7 of device 0');
  expect(await client.repeat('next', 3)).toEqual([
    'step in 2 at bread',
    'step in 2 at bread',
    expect.stringMatching(/^step in 2/),
  ]);
});

test('a sleeping process can be stepped, and a breakpoint elsewhere comes first', async () => {
  const client = await debug(acceptance('getblk-4-5'), { on: ['getblk 4'], lines: [21] });
  await client.breakOn();
  expect(await client.go('stepOut', { threadId: 3 })).toBe('breakpoint in 2 at main test.guest:21');
  expect(await client.go('stepOut', { threadId: 3 })).toBe('step in 3 at getblk');
});

test('an interrupt can be stepped, and the step that leaves it ends at what happens next', async () => {
  const client = await debug('bread(0, 7);\n', { on: ['iodone'] });
  expect(await client.repeat('next', 2)).toEqual(Array(2).fill(`step in ${INTERRUPT_THREAD} at iodone`));
  expect(await client.go('stepOut')).toBe(`step in ${INTERRUPT_THREAD} at swtch`);
});

test('a step past the end of a process ends in another', async () => {
  const client = await debug('process B {\n    exit(0);\n}\nwait(NULL);\nputs("alone");\n', { lines: [2] });
  expect(await client.go('next')).toBe('step in 2 at main test.guest:5');
});

test('steps follow longjmp and callbacks', async () => {
  const source = `jmp_buf back;
int compare(const void *a, const void *b) {
    longjmp(back, 1);
}
int pair[] = {2, 1};
if (!setjmp(back))
    qsort(pair, 2, sizeof(int), compare);
puts("out");
`;
  const client = await debug(source, { lines: [7] });
  expect(await client.go('stepIn')).toBe('step in 2 at compare test.guest:3');
  expect(await client.go('next')).toBe('step in 2 at main test.guest:8');
});

test('predict mode asks before each choice, and the kernel answers', async () => {
  const client = await debug(acceptance('getblk-3'), { lines: [16] });
  await client.ask('bachpoint/predict', { enabled: true });
  const answers = [];
  for (let turn = 0; turn < 3; turn++) {
    expect(await client.go('continue')).toBe('question in 2 at getblk');
    const halted = client.nextHalt();
    answers.push(await client.ask('bachpoint/answer', { situation: 'delayed-write' }));
    await halted;
  }
  expect(client.bodies('bachpoint/question')[0]).toMatchObject({
    text: 'getblk(dev 0, block 18): which situation comes next?',
    choices: expect.arrayContaining([{ situation: 'delayed-write', label: '3: delayed-write' }]),
  });
  expect(answers).toMatchObject([{ correct: true }, { correct: true }, { correct: false, situation: 'reassign' }]);
  await expect(client.ask('bachpoint/answer', { situation: 'hit' })).rejects.toThrow('no question');
});
