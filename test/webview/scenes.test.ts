// Lays every diagram out at the marks of some busy programs, and checks what must hold of any picture.
import { expect, test } from 'vitest';
import type { DiagramName } from '../../src/engine/diagrams';
import { DIAGRAM_NAMES, drawingOf } from '../../src/webview/diagrams';
import { chainThrough, neighbour } from '../../src/webview/scene/navigation';
import { bottomOf, changesBetween, rightOf, sizeOf, type Item } from '../../src/webview/scene/scene';
import { example, Session } from '../engine/diagrams/session';

const NARROW = 430;
const draw = (session: Session, name: DiagramName) => drawingOf(name).draw(session.model(name), NARROW, {});

const overlap = (a: Item, b: Item) =>
  Math.min(rightOf(a), rightOf(b)) - Math.max(a.x, b.x) > 1 &&
  Math.min(bottomOf(a), bottomOf(b)) - Math.max(a.y, b.y) > 1;

function faultsOf(session: Session, name: DiagramName): string[] {
  const scene = draw(session, name);
  const { items, links } = scene;
  const ids = [...items.map(({ id }) => id), ...links.map(({ id }) => `link ${id}`)];
  // On the timeline, marks stand on the spans that they belong to.
  const covered =
    name === 'timeline'
      ? []
      : items.filter((item, index) => items.slice(0, index).some((other) => overlap(item, other)));
  return [
    ...(new Set(ids).size === ids.length ? [] : ids.filter((id, index) => ids.indexOf(id) < index)).map(
      (id) => `${id} is there twice`,
    ),
    ...covered.map(({ id }) => `${id} covers another`),
    ...items.filter(({ x, y }) => !(x >= 0 && y >= 0)).map(({ id }) => `${id} is outside`),
    ...(sizeOf(scene).width * 0.75 > NARROW ? ['it is too wide'] : []),
    ...(JSON.stringify(scene).match(/NaN|undefined|Infinity|null|\{\d\}/g) ?? []),
  ].map((fault) => `${name} at step ${session.machine.step}: ${fault}`);
}

const AWKWARD = `#pragma machine buffers=6 inodes=12
  #pragma disk unit=1 fs=s5 blocks=200 mount=/mnt
  int ends[2];
  mkdir("/mnt/d", 0755); symlink("/mnt/d/../d", "link"); chdir("link/.");
  fd = creat("名前\\n<b>", 0644); link("名前\\n<b>", "again"); lseek(fd, 300000, SEEK_SET); write(fd, "x", 1);
  pipe(ends);
  process B { chroot("."); stat("/../again/x", 0); write(ends[1], "x", 1); }
  read(ends[0], &fd, 1); unlink("again"); unlink("名前\\n<b>"); rmdir("../d"); open("..", O_RDONLY); close(3);`;

test.each([
  ['awkward names and places', AWKWARD, 13],
  ['the delayed write', example('getblk-3-delayed-write'), 11],
  ['bmap', example('bmap'), 29],
])('with %s, every picture is sound, and looking changes nothing', async (_, source, stride) => {
  const session = await Session.start(source);
  const outcome = () => [session.machine.step, session.machine.time, session.model('buffers')];
  session.until(() => false);
  const undisturbed = outcome();
  let marks = 0;
  for (session.rewind(); session.until(() => ++marks % stride === 0);) {
    expect(DIAGRAM_NAMES.flatMap((name) => faultsOf(session, name))).toEqual([]);
  }
  expect(DIAGRAM_NAMES.flatMap((name) => faultsOf(session, name))).toEqual([]);
  expect(outcome()).toEqual(undisturbed);
});

test('a thousand buffers and hundreds of processes make pictures of a usable size', async () => {
  const session = await Session.start(`#pragma machine buffers=1000 processes=400
    for (int i = 0; i < 1000; i++) { bread(0, i); brelse(0, i); }
    for (int i = 0; i < 300; i++) if (!fork()) { sleep(9); exit(0); }
    sleep(1); getpid();`);
  session.to('syscall:getpid');
  expect(DIAGRAM_NAMES.flatMap((name) => faultsOf(session, name))).toEqual([]);
  expect(draw(session, 'buffers').items.filter(({ id }) => id.startsWith('buffer '))).toHaveLength(1000);
  expect(sizeOf(draw(session, 'buffers')).height).toBeLessThan(3000);
  expect(sizeOf(draw(session, 'files')).height).toBeLessThan(500);
});

test('a reassigned buffer keeps its id, so that it moves, and only what changed is marked', async () => {
  const session = await Session.start(example('getblk-3-delayed-write'));
  const before = draw(session.to('getblk.reassign', { block: 18 }), 'buffers');
  const after = draw(session.to('getblk.return-empty'), 'buffers');
  const [from, to] = [before, after].map(({ items }) => items.find(({ current }) => current));
  expect([from.explanation[0], to.explanation[0]]).toEqual([
    expect.stringMatching(/^Block 5 /),
    expect.stringMatching(/^Block 18 /),
  ]);
  expect([...changesBetween(before, after)]).toEqual([from.id]);
  expect(to).toMatchObject({ id: from.id, y: before.items.find(({ id }) => id === 'sought').y });
});

test('the arrow keys go where they point, and a chain of links leads from descriptors to their inode', async () => {
  const session = await Session.start(example('file-table'));
  const { items, links } = draw(session.to('syscall:read'), 'files');
  const start = items.find(({ id }) => id === 'fd 3 of 2');
  expect(
    ['ArrowDown', 'ArrowUp', 'ArrowLeft', 'x'].map(
      (key) =>
        neighbour(
          items.filter(({ explanation }) => explanation),
          start,
          key,
        )?.id,
    ),
  ).toEqual(['fd 4 of 2', 'fd 2 of 2', start.id, undefined]);
  expect(neighbour(items, start, 'ArrowRight').id).toMatch(/^file /);
  const chain = [...chainThrough(links, 'file 3')].map(({ from }) => from);
  expect(chain.sort()).toEqual(['fd 3 of 2', 'fd 3 of 3', 'fd 5 of 2', 'fd 5 of 3', 'file 3']);
});
