// What a program that misuses its heap is told. Linux aborts in most of these cases too, but in other words.
import { expect, test } from 'vitest';
import { runGuest } from '../support/guest';

const ABORTED = 134;
const TWICE = 'a block that had already been freed';
const FOREIGN = 'a pointer that did not come from malloc';
const OVERRUN = 'wrote past the end of a block';
const STALE = 'wrote to a block after it had freed it';

test.each([
  ['a small block freed twice', 'p = malloc(8); free(p);', 'free(p);', TWICE],
  ['another free in between', 'p = malloc(8); q = malloc(8); free(p); free(q);', 'free(p);', TWICE],
  ['a merged block freed twice', 'p = malloc(2000); q = malloc(2000); malloc(1); free(p); free(q);', 'free(q);', TWICE],
  ['a block that went back to the top', 'p = malloc(2000); free(p);', 'free(p);', TWICE],
  [
    'a block that went back to the kernel',
    'p = malloc(1 << 20); q = malloc(2000); free(p); free(q);',
    'free(q);',
    TWICE,
  ],
  ['realloc of a freed block', 'p = malloc(8); free(p);', 'realloc(p, 9);', `realloc was given ${TWICE}`],
  ['a stream closed twice', 'file = fopen("f", "w"); fclose(file);', 'fclose(file);', 'already been closed'],
  ['a global', 'char array[9]; p = array;', 'free(p);', FOREIGN],
  ['a string literal', 'malloc(1); p = "text";', 'free(p);', FOREIGN],
  ['the stack', 'malloc(1); p = alloca(9);', 'free(p);', FOREIGN],
  ['a wild pointer', 'malloc(1); p = (char *)-8;', 'free(p);', FOREIGN],
  ['a pointer that was moved on', 'p = malloc(64);', 'free(p + 1);', 'into the middle of a block'],
  ['an overrun, at the free', 'p = malloc(24); malloc(1); memset(p, 1, 28);', 'free(p);', OVERRUN],
  ['an overrun, at the free of the next block', 'p = malloc(24); q = malloc(1); p[24] = 0;', 'free(q);', OVERRUN],
  ['an overrun by one NUL', 'p = malloc(24); malloc(1); p[24] = 0;', 'free(p);', OVERRUN],
  ['an overrun of the last block', 'p = malloc(24); memset(p, 1, 40);', 'malloc(1);', OVERRUN],
  ['an overrun into a free block', 'p = malloc(24); free(malloc(24)); memset(p, 1, 32);', 'malloc(1);', OVERRUN],
  ['a write before the start', 'p = malloc(24); p[-1] = 0;', 'free(p);', OVERRUN],
  ['a write to a large freed block', 'p = malloc(2000); malloc(1); free(p); *(long *)p = 5;', 'malloc(2000);', STALE],
  [
    'a write to a small freed block',
    'p = malloc(8); q = malloc(8); free(p); free(q); *(long *)q = 5; malloc(8);',
    'malloc(8);',
    STALE,
  ],
])('%s', async (_, before, fault, reason) => {
  const { status, notices } = await runGuest(`char *p, *q;\n${before}\n${fault}\n`, { noEvents: true });
  expect(status).toBe(ABORTED);
  expect(notices.join('\n')).toContain(reason);
  expect(notices.join('\n')).toContain('test.guest:3');
});

test('a large calloc does not touch its pages', async () => {
  let pages = Infinity;
  const { stdout } = await runGuest('char *p = calloc(1 << 20, 16); printf("%d", p[0] + p[(16 << 20) - 1]);', {
    onEvent({ kind, algorithm, pid }, machine) {
      if (kind !== 'syscall' || algorithm !== 'write') return;
      pages = machine.kernel.processes.all.find((process) => process.pid === pid).space.pageTable.entries.size;
    },
  });
  expect(stdout).toBe('0');
  expect(pages).toBeLessThan(50);
});

test('freeing a large block moves the break back, but not every time', async () => {
  const { seen } = await runGuest('for (int round = 0; round < 50; round++) free(malloc(1 << 20));');
  const [grown, trimmed, ...later] = seen('brk', 'syscall').map(({ end }) => Number(end));
  expect(trimmed).toBeLessThan(grown);
  expect(later).toHaveLength(1);
});

test('qsort sorts even when there is no memory to merge in', async () => {
  const { stdout } = await runGuest(`
    #include <stdio.h>
    #include <stdlib.h>
    void *malloc(size_t size) { return NULL; }
    int compare(const void *left, const void *right) { return *(int *)left - *(int *)right; }
    int main(void) {
      static int numbers[1000], misplaced;
      for (int at = 0; at < 1000; at++) numbers[at] = at * 37 % 1000;
      qsort(numbers, 1000, sizeof *numbers, compare);
      for (int at = 0; at < 1000; at++) misplaced += numbers[at] != at;
      printf("%d", misplaced);
    }`);
  expect(stdout).toBe('0');
});
