// The textbook's figures: twelve buffers on four hash queues.
import { describe, expect, test } from 'vitest';
import { rowsOf, runGuest } from '../../support/guest';

const FILLED = `
  #pragma machine buffers=12 hashQueues=4
  int cached[] = {28, 4, 64, 17, 5, 97, 98, 50, 10, 3, 35, 99};
  for (int i = 0; i < 12; i++) bread(0, cached[i]);`;
const REST_RELEASED = 'brelse(0, 5); brelse(0, 4); brelse(0, 28); brelse(0, 97);';
const RELEASED = `${FILLED} brelse(0, 35); brelse(0, 50); ${REST_RELEASED}`;
const DELAYED = `${FILLED} bdwrite(0, 35); bdwrite(0, 50); ${REST_RELEASED}`;

function figureOf(machine) {
  const rows = rowsOf(machine, 'buffers');
  const inOrder = (chosen, by) =>
    chosen
      .toSorted((a, b) => a[by] - b[by])
      .map((row) => row.block)
      .join(' ');
  return {
    queues: [0, 1, 2, 3]
      .map((queue) =>
        inOrder(
          rows.filter((row) => row.queue === queue),
          'queuePosition',
        ),
      )
      .join(' | '),
    free: inOrder(
      rows.filter((row) => row.freePosition !== null),
      'freePosition',
    ),
    flags: Object.fromEntries(rows.map((row) => [row.block, row.flags])),
  };
}

/** Runs a script, and draws the cache wherever it calls getpid. */
async function draw(script) {
  const figures = [];
  const run = await runGuest(script, {
    onEvent: (event, machine) => event.algorithm === 'getpid' && figures.push(figureOf(machine)),
  });
  return { ...run, figures };
}

describe('getblk', () => {
  test('the starting figure', async () => {
    const { figures } = await draw(`${RELEASED} getpid();`);
    expect(figures[0]).toMatchObject({ queues: '28 4 64 | 17 5 97 | 98 50 10 | 3 35 99', free: '35 50 5 4 28 97' });
  });

  test('situation 1 takes block 5 off the free list', async () => {
    const { figures, seen } = await draw(`${RELEASED} getblk(0, 5); getpid();`);
    expect(seen('getblk.hit')).toMatchObject([{ dev: 0, block: 5 }]);
    expect(figures[0].free).toBe('35 50 4 28 97');
  });

  test('situation 2 moves the buffer of block 35 to the tail of queue 2', async () => {
    const { figures, seen } = await draw(`${RELEASED} getblk(0, 18); getpid();`);
    expect(seen('getblk.reassign').at(-1)).toMatchObject({ block: 18, victim: 35 });
    expect(figures[0].queues).toBe('28 4 64 | 17 5 97 | 98 50 10 18 | 3 99');
  });

  test('situation 3 writes 35 and 50, which come back at the head of the free list', async () => {
    const { figures, seen } = await draw(`${DELAYED} getblk(0, 18); getpid(); sleep(1); getpid();`);
    expect(figures[0]).toMatchObject({ queues: '28 4 64 | 17 97 | 98 50 10 18 | 3 35 99', free: '4 28 97' });
    expect(figures[0].flags[35]).toEqual(['busy', 'valid', 'writing', 'old']);
    expect(figures[1].free).toBe('50 35 4 28 97');
    expect(seen('brelse.head').slice(0, 2)).toMatchObject([
      { block: 35, pid: 0 },
      { block: 50, pid: 0 },
    ]);
  });

  test('a situation fires before it changes anything', async () => {
    const figures = [];
    await runGuest(`${DELAYED} getblk(0, 18);`, {
      onEvent: (event, machine) => event.situation === 'delayed-write' && figures.push(figureOf(machine)),
    });
    expect(figures[0].free).toBe('35 50 5 4 28 97');
    expect(figures[0].flags[35]).toEqual(['valid', 'delayed-write']);
  });

  test('situation 4 searches again, and finds the block that another process has brought in', async () => {
    const { events } = await draw(`${FILLED}
      process B { bread(0, 18); brelse(0, 18); }
      process C { bread(0, 18); brelse(0, 18); }
      sleep(1); brelse(0, 64); brelse(0, 3);`);
    const situationsOf = (pid) =>
      events.filter((e) => e.algorithm === 'getblk' && e.pid === pid && e.situation).map((e) => e.situation);
    expect(situationsOf(3)).toEqual(['no-free-buffer', 'reassign']);
    expect(situationsOf(4)).toEqual(['no-free-buffer', 'busy', 'hit']);
  });

  test('situation 5 marks the buffer wanted', async () => {
    const { figures, seen } = await draw(`${RELEASED} process B { getblk(0, 99); } sleep(1); getpid(); brelse(0, 99);`);
    expect(seen('getblk.busy')).toMatchObject([{ pid: 3, block: 99 }]);
    expect(figures[0].flags[99]).toEqual(['busy', 'valid', 'wanted']);
  });

  test('the hash queue counts the device too', async () => {
    const { seen } = await runGuest('#pragma disk unit=3 fs=none blocks=64\ngetblk(3, 6);');
    expect(seen('getblk.reassign')).toMatchObject([{ dev: 3, block: 6, queue: 1, victim: null }]);
  });
});

describe('the other buffer algorithms', () => {
  test('a script starts with an empty cache, and its first event is its first statement', async () => {
    const { events, figures } = await draw('getpid();');
    expect(events[0]).toMatchObject({ kind: 'syscall', algorithm: 'getpid', pid: 2 });
    expect(figures[0].flags).toEqual({ null: [] });
  });

  test('a script that holds every buffer can still print', async () => {
    expect((await runGuest(`${FILLED} printf("%d\\n", 12);`)).stdout).toBe('12\n');
  });

  test('brelse puts a buffer without data at the head', async () => {
    const { figures } = await draw(`${RELEASED} getblk(0, 18); brelse(0, 18); getpid();`);
    expect(figures[0].free).toBe('18 50 5 4 28 97');
  });

  test('bread reads the disk once, and takes virtual time to do it', async () => {
    const { events, seen } = await runGuest('bread(0, 7); brelse(0, 7); bread(0, 7);');
    expect([seen('bread.disk').length, seen('bread.cached').length, seen('iodone').length]).toEqual([1, 1, 1]);
    const timeOf = (situation) => events.find((event) => event.situation === situation).time;
    expect(timeOf('cached') - timeOf('disk')).toBeGreaterThan(1000);
  });

  test('breada starts the second block only if it is not cached, and only if a buffer is free', async () => {
    const { seen } = await runGuest(`#pragma machine buffers=3
      breada(0, 7, 8); brelse(0, 7); breada(0, 7, 8); sleep(1); bread(0, 8); breada(0, 9, 10);`);
    expect(seen('breada.ahead-started')).toMatchObject([{ block: 7, ahead: 8 }]);
    expect(seen('breada.ahead-cached')).toHaveLength(1);
    expect(seen('bread.cached')).toMatchObject([{ block: 8 }]);
    expect(seen('breada.ahead-skipped')).toMatchObject([{ ahead: 10 }]);
  });

  test('sync starts the delayed writes in free-list order, and then waits', async () => {
    const { seen, figures } = await draw(`${FILLED} bdwrite(0, 99); bdwrite(0, 3); bdwrite(0, 64); sync(); getpid();`);
    expect(seen('bwrite.async').map(({ block }) => block)).toEqual([99, 3, 64]);
    expect(figures[0].flags[64]).toEqual(['valid']);
  });

  test('bwrite waits, and releases the buffer', async () => {
    const { seen, figures } = await draw('bread(0, 7); bwrite(0, 7); getpid();');
    expect(seen('bwrite.sync')).toMatchObject([{ block: 7 }]);
    expect(figures[0].flags[7]).toEqual(['valid']);
  });
});
