import { expect, test } from 'vitest';
import { debug } from './client';

const SOURCE = `int *count = mmap(0, 4, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
process A { ++*count; }
process B { write(1, "B", 1); }
int seen = *count;
*count = seen + 1;
while (wait(NULL) > 0) {}
printf("%d", *count);
`;

test('the user can preempt a process between two lines, and the run keeps that on the way back', async () => {
  const client = await debug(SOURCE, { lines: [5, 7] });
  expect(await client.go('bachpoint/runNext', { pid: 3 })).toBe('step in 3 at main test.guest:2');
  await client.breakAt(7);
  await client.go('continue');
  expect(await client.value('*count')).toBe('1');
  await client.breakAt(4, 7);
  expect(await client.go('reverseContinue')).toBe('breakpoint in 2 at main test.guest:4');
  await client.go('continue');
  expect(await client.value('*count')).toBe('1');
});

test('a choice in the past gives the run another future', async () => {
  const client = await debug(SOURCE, { lines: [7] });
  expect(await client.value('*count')).toBe('2');
  await client.breakAt(5);
  await client.go('reverseContinue');
  await client.go('bachpoint/runNext', { pid: 3 });
  await client.breakAt();
  expect(await client.go('continue')).toBe('exit 0');
  expect(client.output()).toBe('BB1');
});

test('inside the kernel it takes effect when the call is over, and only a ready process can be chosen', async () => {
  const client = await debug(
    'process A { write(1, "A", 1); } process B { write(1, "B", 1); } getuid(); write(1, "P", 1);',
    { on: ['getuid'] },
  );
  await expect(client.ask('bachpoint/runNext', { pid: 1 })).rejects.toThrow('process 1 is not ready to run');
  await client.go('bachpoint/runNext', { pid: 4 });
  await client.go('continue');
  expect(client.output()).toBe('BAP');
});
