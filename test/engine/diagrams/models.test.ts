// The diagrams' models, against the textbook's worked cases.
import { describe, expect, test } from 'vitest';
import { mapOfVolume, type BuffersModel, type NameNode, type Pointer } from '../../../src/engine/diagrams';
import { coarsen, isolate, paint } from '../../../src/engine/diagrams/runs';
import { makeFileSystem, openVolume } from '../../../src/kernel/fs/tools';
import { example, Session } from './session';

const blocksBy = (buffers: BuffersModel['buffers'], position: 'freePosition' | 'queuePosition') =>
  buffers
    .filter((buffer) => buffer[position] !== null)
    .sort((a, b) => a[position] - b[position])
    .map(({ block }) => block);
const queueOf = ({ buffers }: BuffersModel, number: number) =>
  blocksBy(
    buffers.filter(({ queue }) => queue === number),
    'queuePosition',
  );
const currentOf = ({ buffers, current }: BuffersModel) => buffers.find(({ id }) => id === current)?.block;

describe('the buffer cache', () => {
  test('block 18 is sought while 35 and 50 go to the disk, and then takes the buffer of 5', async () => {
    const session = await Session.start(example('getblk-3-delayed-write'));
    const before = session.to('getblk.delayed-write').model('buffers');
    expect([0, 1, 2, 3].map((queue) => queueOf(before, queue).join(' '))).toEqual([
      '28 4 64',
      '17 5 97',
      '98 50 10',
      '3 35 99',
    ]);
    expect(blocksBy(before.buffers, 'freePosition')).toEqual([35, 50, 5, 4, 28, 97]);
    expect(currentOf(before)).toBe(35);

    const writing = session.to('bwrite.async', { block: 50 }).model('buffers');
    expect([writing.sought, currentOf(writing)]).toEqual([{ dev: 0, block: 18, queue: 2, cached: false }, 50]);

    const after = session.to('getblk.return-empty').model('buffers');
    expect([queueOf(after, 1), queueOf(after, 2)]).toEqual([
      [17, 97],
      [98, 50, 10, 18],
    ]);
    expect(blocksBy(after.buffers, 'freePosition')).toEqual([4, 28, 97]);
  });

  test('it tells those who wait for one buffer from those who wait for any', async () => {
    const session = await Session.start(`#pragma machine buffers=2
      bread(0, 99); bread(0, 64);
      process B { bread(0, 99); }
      process C { bread(0, 18); }
      sleep(1); brelse(0, 99);`);
    const { buffers, starved } = session.to('syscall:brelse').model('buffers');
    expect(buffers.find(({ block }) => block === 99)).toMatchObject({ holder: 2, sleepers: [3] });
    expect(starved).toEqual([4]);
  });
});

describe('the file table', () => {
  test('three opens make three entries for one inode, and dup and fork share one', async () => {
    const session = await Session.start(example('file-table'));
    const { processes, files, inodes, current } = session.to('syscall:read').model('files');
    const passwd = inodes.find(({ path }) => path === '/etc/passwd');
    expect(passwd.count).toBe(3);
    expect(files.filter(({ inode }) => inode === passwd.id).map(({ count }) => count)).toEqual([4, 2, 1]);
    const [{ descriptors }] = processes.filter(({ pid }) => pid === 2);
    expect(descriptors[5].file).toBe(descriptors[3].file);
    expect(current).toEqual({ pid: 3, fd: 3, file: descriptors[3].file });
    expect(inodes.find(({ path }) => path === '/home/user').cwdOf).toEqual([2, 3]);
  });

  test('at the last close, the inode without links is the current one', async () => {
    const session = await Session.start(example('zero-links'));
    const { inodes, current } = session.to('iput.zero-links').model('files');
    expect(inodes.find(({ id }) => id === current.inode)).toMatchObject({ links: 0, count: 1 });
  });
});

describe('the block map', () => {
  const follow = (pointers: readonly Pointer[], [index, ...rest]: readonly number[]): Pointer => {
    const pointer = pointers.find((each) => each.index === index);
    return rest.length === 0 ? pointer : follow(pointer.entries, rest);
  };

  test('byte 9125 is direct, and byte 425000 is behind entries 0 and 149 of the double indirect', async () => {
    const session = await Session.start(example('bmap'));
    const at = (place: string, offset: number) => session.to(place, { offset }).model('blockMap');
    expect(at('bmap.direct', 9125).walk).toEqual({ offset: 9125, logical: 8, byte: 933, route: [8], taken: 1 });
    expect(at('bmap.double', 425000).walk).toMatchObject({ logical: 415, byte: 40, route: [11, 0, 149], taken: 1 });
    expect([1, 2, 3].map(() => at('bmap.allocate', 425000).walk.taken)).toEqual([1, 2, 3]);

    const { file, walk } = at('bmap.return', 425000);
    const { block } = session.machine.kernel.probe.innermost(2).values;
    expect(follow(file.slots, walk.route)).toMatchObject({ block, first: 415, last: 415, dirty: true });
    expect([file.path, walk.taken]).toEqual(['/home/user/double', 3]);
  });

  test('outside bmap it shows the newest open file, opened where the user asks', async () => {
    const session = await Session.start(`char data[1024]; fd = creat("f", 0644);
      for (int i = 0; i < 100; i++) write(fd, data, 1024);
      getpid();`);
    const entries = (options = {}) =>
      session.model('blockMap', options).file.slots[10].entries.map(({ index }) => index);
    session.to('syscall:getpid');
    expect(entries()).toEqual([0, 1, 89]);
    expect(entries({ logical: 50 })).toEqual([0, 39, 40, 41, 89]);
    expect(session.model('blockMap', { inode: '0:2' }).file.path).toBe('/');
    expect(session.model('blockMap', { inode: 'gone' }).file.path).toBe('/home/user/f');
  });
});

describe('the disk', () => {
  test("the superblock's last block leads to the next list, which alloc then reads in", async () => {
    const session = await Session.start(example('free-lists'));
    const { lists, current, dev } = session.to('alloc.refill').model('disk');
    expect([dev, lists.chain[0].list, lists.chain[1].block]).toEqual([1, [current.block], current.block]);
    const after = session.to('alloc.unlock').model('disk').lists;
    expect([after.chain[0].list, after.blocksLockedBy]).toEqual([lists.chain[1].list, 2]);
  });

  test("a file's new blocks are its own, and dirty, before the disk knows of them", async () => {
    const session = await Session.start(`char data[3000]; write(creat("f", 0644), data, 3000); getpid();`);
    const { map, cached } = session.to('syscall:getpid').model('disk');
    const own = map.extents.filter(({ path }) => path === '/home/user/f');
    expect(own.map(({ use, count }) => `${count} ${use}`)).toEqual(['1 data', '1 data', '1 data']);
    expect(cached.filter(({ dirty }) => dirty).map(({ block }) => block)).toEqual(
      expect.arrayContaining(own.map(({ start }) => start)),
    );
    expect(map.extents.reduce((sum, { count }) => sum + count, map.extents[0].start)).toBe(map.next ?? map.blocks);
    expect(map.extents.find(({ path }) => path === '/etc/passwd').use).toBe('data');
  });

  test.each(['s5', 'ext2'] as const)('an %s image of 2 GiB is mapped a page at a time, with no kernel', (type) => {
    const content = new Uint8Array(1);
    const tree = Array.from({ length: 400 }, (_, index) => ({
      path: `/f${index}`,
      mode: 0o100644,
      uid: 0,
      gid: 0,
      content,
    }));
    const volume = openVolume(makeFileSystem(type, { blocks: 2 ** 21, inodes: 4096, time: 0 }, tree));
    const pages = [mapOfVolume(volume)];
    while (pages.at(-1).next !== undefined) pages.push(mapOfVolume(volume, { block: pages.at(-1).next }));
    const extents = pages.flatMap((page) => page.extents);
    expect(pages.length).toBeGreaterThan(2);
    expect(extents.reduce((sum, { count }) => sum + count, 0)).toBe(2 ** 21);
    expect(extents.filter(({ path }) => path?.startsWith('/f'))).toHaveLength(400);
    expect(pages[0].overview.length).toBeLessThanOrEqual(240);
  });

  test('runs are painted over, cut and summed up', () => {
    const run = (start: number, count: number, use = 'free') => ({ start, count, use });
    const painted = paint([run(0, 4, 'inodes'), run(4, 16)], [run(9, 1, 'data'), run(3, 2, 'boot'), run(8, 1, 'data')]);
    expect(painted).toEqual([run(0, 3, 'inodes'), run(3, 2, 'boot'), run(5, 3), run(8, 2, 'data'), run(10, 10)]);
    expect(isolate([run(0, 5), run(5, 5)], [2, 5, 9]).map(({ count }) => count)).toEqual([2, 1, 2, 1, 3, 1]);
    expect(coarsen(painted, 20, 4)).toEqual([run(0, 5, 'inodes'), run(5, 5, 'data'), run(10, 10)]);
  });
});

describe('the mount tree', () => {
  const pathTo = (node: NameNode, id: string): string[] | undefined => {
    const name = node.mount ? `[${node.mount.dev}]` : node.name;
    const rest = node.id === id ? [] : node.children.map((child) => pathTo(child, id)).find(Boolean);
    return rest && [name, ...rest];
  };

  test('namei stands on the covered directory going down, and on the mounted root coming back', async () => {
    const session = await Session.start(example('mount-crossing'));
    const at = (place: string) => {
      const { root, lookup } = session.to(place).model('mounts');
      return { ...lookup, at: pathTo(root, lookup.at).join(' ') };
    };
    expect(at('iget.mount-point')).toMatchObject({ at: '[0] usr', crossing: 'down', name: 'usr' });
    expect(at('namei.release').at).toBe('[0] usr [1]');
    session.to('namei', { path: '../../..' });
    expect(at('namei.component')).toMatchObject({ at: '[0] usr [1] src uts', done: [], rest: ['..', '..'] });
    expect(at('namei.component')).toMatchObject({ at: '[0] usr [1] src', done: ['..'], rest: ['..'] });
    expect(at('namei.mount-up')).toMatchObject({ at: '[0] usr [1]', crossing: 'up', done: ['..', '..'] });
    expect(at('namei.search').at).toBe('[0] usr');
    expect(at('namei.return').at).toBe('[0]');
  });
});

test('the process tree has who holds which end of a pipe, and the signals that wait', async () => {
  const session = await Session.start(`int ends[2]; sigset_t set; pipe(ends);
    sigemptyset(&set); sigaddset(&set, SIGUSR1);
    process B { close(ends[0]); setpgid(0, 0); sigprocmask(SIG_BLOCK, &set, 0); raise(SIGUSR1); write(ends[1], "abc", 3); sleep(9); }
    close(ends[1]); sleep(1); read(ends[0], &set, 3);`);
  const { processes, pipes, current } = session.to('piperead').model('processes');
  const [reader, writer] = [2, 3].map((pid) => processes.find((process) => process.pid === pid));
  expect(pipes).toMatchObject([{ id: current.pipe, buffered: 3 }]);
  expect(reader.ends).toEqual([{ pipe: current.pipe, fd: 3, readable: true, writable: false }]);
  expect(writer).toMatchObject({ ppid: 2, pgid: 3, state: 'sleeping', pending: ['SIGUSR1'], blocked: ['SIGUSR1'] });
  expect(writer.ends).toMatchObject([{ fd: 4, writable: true }]);
});

test('following shows the diagram that fits the innermost algorithm that has one', async () => {
  const session = await Session.start(`write(creat("f", 0644), "x", 1); if (fork()) wait(0);`);
  const shownAt = (place: string) => session.to(place).diagrams.answer({ name: 'files', follow: true }).name;
  const places = ['namei', 'iget', 'bmap', 'getblk', 'sleep', 'ialloc', 'syscall:write', 'alloc', 'syscall:fork'];
  expect(places.map(shownAt)).toEqual([
    'mounts',
    'mounts',
    'blockMap',
    'buffers',
    'buffers',
    'disk',
    'files',
    'disk',
    'processes',
  ]);
});
