import { expect, test } from 'vitest';
import { Kind } from '../../../src/engine/diagrams/timeline/events';
import { EventLog } from '../../../src/engine/diagrams/timeline/log';
import { PAGE_EVENTS } from '../../../src/engine/diagrams/timeline/page';
import { Session } from './session';

const CONTENTION = `#pragma machine buffers=2
  bread(0, 99);
  process B { bread(0, 99); brelse(0, 99); open("none", O_RDONLY); }
  sleep(1);
  brelse(0, 99);`;
const ALL = { from: 0, length: 400 };

async function ended(source: string, log?: EventLog) {
  const session = await Session.start(source, {}, log);
  session.until(() => false);
  return session;
}

test('a lane has its calls, situations, sleeps and wakeups, and a disk its transfers', async () => {
  const { lanes } = (await ended(CONTENTION)).model('timeline', ALL);
  const [, first, second] = lanes;
  const disk = lanes.at(-1);
  expect([first.number, second.name, disk.kind]).toEqual([2, 'B', 'disk']);
  const calls = second.spans.filter(({ kind }) => kind === 'call');
  expect(calls.map(({ name, subject, result }) => [name, subject, result]).slice(0, 3)).toEqual([
    ['bread', 99, 0],
    ['brelse', 99, 0],
    ['open', 'none', 'ENOENT'],
  ]);

  const sleep = second.spans.find(({ kind }) => kind === 'sleeping');
  const wake = second.points.find(({ kind }) => kind === 'wake');
  expect(second.points.find(({ name }) => name === 'getblk')).toMatchObject({ situation: { number: 5 }, subject: 99 });
  expect([sleep.subject, sleep.end.position, wake.subject]).toEqual([
    'the buffer of block 99 of device 0',
    wake.position,
    2,
  ]);
  expect(second.points.at(-1).kind).toBe('exit');

  expect(disk.spans[0]).toMatchObject({ kind: 'transfer', name: 'reading', subject: 99 });
  expect(first.points.find(({ kind }) => kind === 'wake')).toMatchObject({
    subject: disk.id,
    time: disk.spans[0].end.time,
  });
});

test("an event's step is the step at which the machine stands at it", async () => {
  const session = await ended(CONTENTION);
  const busy = session.model('timeline', ALL).lanes[2].points.find(({ name }) => name === 'getblk');
  expect(session.rewind().to('getblk.busy').machine.step).toBe(busy.step);
  expect(session.model('timeline', ALL).now).toBe(busy.position + 1);
  const call = session.model('timeline', ALL).lanes[2].spans.find(({ name }) => name === 'open');
  expect(session.to('syscall:open.error').model('timeline', ALL).now).toBe(call.end.position);
});

test('a signal stops a process, continues it, and ends its sleep', async () => {
  const session = await ended(`if (!(child = fork())) { raise(SIGSTOP); pause(); }
    sleep(1); kill(child, SIGCONT); sleep(1); kill(child, SIGTERM);`);
  const { spans, points } = session.model('timeline', ALL).lanes.find(({ id }) => id === 3);
  const states = spans.filter(({ kind }) => kind !== 'call').map(({ kind }) => kind);
  expect(states).toEqual(['running', 'stopped', 'ready', 'running', 'sleeping', 'ready', 'running']);
  expect(points.filter(({ kind }) => kind === 'wake').map(({ subject }) => subject)).toEqual([2, 2]);
});

test('a window in the middle of a long run has the spans that began pages before it', async () => {
  const session = await ended(`process B { for (int i = 0; i < 6000; i++) getpid(); }`);
  const { lanes, summarised } = session.model('timeline', { from: 2 * PAGE_EVENTS + 5, length: 20 });
  expect(summarised).toBe(false);
  expect(lanes[0].spans.map(({ kind, name }) => name || kind)).toEqual([expect.stringMatching(/^wait/), 'sleeping']);
  expect(lanes[1].spans.filter(({ name }) => name === 'getpid').length).toBeGreaterThanOrEqual(10);
});

test('millions of events keep to a bounded log, and every one is counted in the summary', async () => {
  const log = new EventLog(4);
  const session = await Session.start('getpid();', {}, log);
  const topic = log.topics.push({ kind: Kind.Situation, name: 'getblk' }) - 1;
  const total = 600 * PAGE_EVENTS;
  for (let event = 0; event < total; event++) log.add(event * 10, event, 2 + (event % 4), topic, event);
  expect([log.pages.length, log.digests.length]).toEqual([4, 512]);

  const { lanes, columns, summarised } = session.model('timeline', { from: 0, length: total });
  expect([summarised, columns.length]).toEqual([true, 80]);
  expect(lanes.map(({ counts }) => counts.reduce((sum, count) => sum + count))).toEqual(Array(4).fill(total / 4));
  expect(columns.every(({ step, position }) => step <= position * 10 && step > (position - 2 * PAGE_EVENTS) * 10)).toBe(
    true,
  );
  expect(session.model('timeline', { from: total - 20, length: 20 }).lanes[0].points).toHaveLength(5);
});

test('of hundreds of processes, the busiest have lanes', async () => {
  const session = await ended(`for (int i = 0; i < 200; i++) if (fork()) wait(0); else exit(0);`);
  const { lanes, omitted } = session.model('timeline', { from: 0, length: 1e6 });
  expect([lanes.length, lanes[0].number]).toEqual([40, 2]);
  expect(omitted).toBeGreaterThanOrEqual(161);
});
