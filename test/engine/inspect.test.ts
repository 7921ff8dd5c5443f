// Looking into disk images, and into a running guest's files.
import { expect, test } from 'vitest';
import { fileInKernel, inspectImage } from '../../src/engine/inspect';
import { Storage } from '../../src/hardware/storage';
import { makeFileSystem } from '../../src/kernel/fs/tools';
import { Session } from './diagrams/session';

const file = (path: string, content: Uint8Array) => ({ path, mode: 0o100644, uid: 0, gid: 0, content });
const TREE = [
  file('/d/notes', new TextEncoder().encode('héllo\n')),
  file('/big', new Uint8Array(2 ** 20 + 1).fill(200)),
];

test.each(['s5', 'ext2'] as const)(
  'an %s image of 2 GiB shows its files and blocks, and little of it is read',
  (type) => {
    const disk = makeFileSystem(type, { blocks: 2 ** 21, inodes: 4096, time: 0 }, TREE);
    let bytesRead = 0;
    const source = {
      size: disk.size,
      read: (offset, target) => ((bytesRead += target.length), disk.read(offset, target)),
    };
    const [notes] = inspectImage(source, { kind: 'file', path: '/d' }).entries;
    expect(notes).toMatchObject({ name: 'notes', mode: '-rw-r--r--', size: 7 });
    expect(inspectImage(source, { kind: 'file', path: '/d/notes' })).toEqual({ text: 'héllo\n' });
    expect(inspectImage(source, { kind: 'file', path: '/d/notes/x' })).toEqual({});
    expect(inspectImage(source, { kind: 'file', path: '/big' }).text).toMatch(
      /^000 .* c8 c8[^]*first 1048576 of 1048577 bytes/,
    );

    const { extents } = inspectImage(source, { kind: 'map' }).map;
    const decoded = (use: string, path?: string) => {
      const { start, count } = extents.find((extent) => extent.use === use && extent.path === path);
      return inspectImage(source, { kind: 'blocks', first: start, count }).text;
    };
    expect(decoded('directory', '/d')).toContain(`inode ${notes.ino}\tnotes`);
    expect(decoded('inodes')).toContain(`inode ${notes.ino}\t-rw-r--r--, 1 link, uid 0, gid 0, 7 bytes`);
    expect(decoded('indirect', '/big')).toMatch(/entry 0\tblock \d+/);
    expect(decoded('superblock')).toContain(`type: ${type}`);
    expect(inspectImage(source, { kind: 'blocks', first: -1, count: 1 }).text).toContain('numbered 0 to 2097151');
    expect(bytesRead).toBeLessThan(disk.size / 100);
  },
);

test('what is no file system is refused with the reason', () => {
  expect(inspectImage(new Storage(8192), { kind: 'map' })).toEqual({ refused: expect.stringContaining('blank') });
  expect(inspectImage(new Storage(8192), { kind: 'check' }).findings).toMatchObject([{ kind: 'unreadable' }]);
});

test("a guest's file is read across a mount, with what only the kernel has, and the cache stays as it was", async () => {
  const session = await Session.start(`#pragma disk unit=1 fs=ext2 blocks=512 mount=/mnt
    write(creat("/mnt/año", 0644), "unwritten", 9); getpid();`);
  const { kernel } = session.to('syscall:getpid').machine;
  const before = session.model('buffers');
  expect(fileInKernel(kernel, '/mnt').entries).toContainEqual(expect.objectContaining({ name: 'año', size: 9 }));
  expect(fileInKernel(kernel, '/mnt/año')).toEqual({ text: 'unwritten' });
  expect(fileInKernel(kernel, '/etc/passwd').text).toMatch(/^root:/);
  expect(session.model('buffers')).toEqual(before);
});
