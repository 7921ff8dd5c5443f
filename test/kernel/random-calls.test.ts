// Random system calls from several processes on a tiny cache.
//
// Each process works in a directory of its own, where order does not matter and a model says what every call must
// give. In between it makes calls in a directory that all share, whose results depend on the schedule, but which must
// break no invariant and leave a clean disk.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { round } from '../support/fuzz';
import { planOf, runPlan, withSettings } from '../support/guest';
import { e2fsckComplaints, testWithE2fsck } from './fs/tools/e2fsck';

const PROCESSES = 3;
const PATHS = ['a', 'b', 'c', 'a/a', 'a/b', 'b/a', 'a/a/c'];
const OFFSETS = [0, 1, 500, 1023, 5000, 11_000, 80_000, 300_000];
const LENGTHS = [1, 100, 1024, 3000];

const DRIVER = `
  unsigned char bytes[4096];
  char plan[${PROCESSES}][200][40];
  int held = -1;

  long sum(int fd, long offset, int length) {
    lseek(fd, offset, SEEK_SET);
    long count = read(fd, bytes, length), total = 0;
    for (int i = 0; i < count; i += 7) total += bytes[i];
    return count < 0 ? -1 : count * 1000000 + total;
  }

  long call(char verb, char *path, char *other, long offset, int length) {
    struct stat status;
    int fd = -1;
    long result = -1;
    switch (verb) {
    case 'm': return mkdir(path, 0755);
    case 'd': return rmdir(path);
    case 'u': return unlink(path);
    case 'l': return link(path, other);
    case 's': return stat(path, &status) ? -1 : status.st_nlink + (S_ISDIR(status.st_mode) ? 0 : 100 * status.st_size);
    case 'y': sync(); return 0;
    case 'h': if (held >= 0) close(held); held = open(path, O_RDONLY); return held < 0 ? -1 : 0;
    case 'k': return sum(held, offset, length);
    case 't': if ((fd = creat(path, 0644)) >= 0) result = 0; break;
    case 'r': if ((fd = open(path, O_RDONLY)) >= 0) result = sum(fd, offset, length); break;
    case 'w':
      if ((fd = open(path, O_WRONLY | O_CREAT, 0644)) < 0) break;
      memset(bytes, 1 + offset % 251, length);
      lseek(fd, offset, SEEK_SET);
      result = write(fd, bytes, length);
    }
    if (fd >= 0) close(fd);
    return result;
  }

  void work(int me) {
    char verb, path[32] = "/usr/", other[32] = "/usr/", *shared = me ? "/usr/.." : "/usr/a";
    long offset;
    int length;
    mkdir(plan[me][0], 0755);
    chdir(plan[me][0]);
    for (int i = 1; sscanf(plan[me][i], "%c %s %s %ld %d", &verb, path + 5, other + 5, &offset, &length) == 5; i++) {
      long result = call(verb, path + 5, other + 5, offset, length);
      dprintf(1, "%d %s %s\\n", me, plan[me][i], result < 0 ? strerror(errno) : (sprintf(bytes, "%ld", result), (char *)bytes));
      if (verb != 'h' && verb != 'k') call(verb, path, other, offset, length);
      if (verb == 's' && chdir(shared) == 0) { call('s', "../usr/a/..", "", 0, 0); chdir(plan[me][0]); }
    }
  }

  for (int me = 0; me < ${PROCESSES}; me++)
    for (int i = 0; fgets(plan[me][i], 40, stdin) && plan[me][i][0] != '.'; i++) *strchr(plan[me][i], '\\n') = 0;
  for (int me = 0; me < ${PROCESSES}; me++) process Worker { work(me); }`;

class Refused extends Error {}

function refuse(words) {
  throw new Refused(words);
}

/** A file system as a tree of maps and arrays. */
class Model {
  root = { entries: new Map() };
  held;

  place(path) {
    const names = path.split('/');
    const name = names.pop();
    const directory = names.length > 0 ? this.find(names.join('/')) : this.root;
    if (!directory.entries) refuse('Not a directory');
    return { entries: directory.entries, name, node: directory.entries.get(name) };
  }

  find(path) {
    return this.place(path).node ?? refuse('No such file or directory');
  }

  add(path, node) {
    const place = this.place(path);
    if (place.node) refuse('File exists');
    place.entries.set(place.name, node);
    return node;
  }

  remove(path) {
    const { entries, name } = this.place(path);
    entries.delete(name);
  }

  writable(path) {
    const file = this.place(path).node ?? this.add(path, { links: 1, bytes: Buffer.alloc(0) });
    return file.entries ? refuse('Is a directory') : file;
  }

  sum(file, offset, length) {
    const bytes = file.entries ? refuse('Is a directory') : file.bytes.subarray(offset, offset + length);
    return bytes.length * 1000000 + bytes.reduce((total, byte, index) => total + (index % 7 ? 0 : byte), 0);
  }

  m({ path }) {
    this.add(path, { entries: new Map() });
  }

  d({ path }) {
    const { entries } = this.find(path);
    if (!entries || entries.size > 0) refuse(entries ? 'Directory not empty' : 'Not a directory');
    this.remove(path);
  }

  u({ path }) {
    const file = this.find(path);
    if (file.entries) refuse('Is a directory');
    file.links--;
    this.remove(path);
  }

  l({ path, other }) {
    const file = this.find(path);
    if (file.entries && !this.place(other).node) refuse('Operation not permitted');
    this.add(other, file).links++;
  }

  s({ path }) {
    const { entries, links, bytes } = this.find(path);
    return entries ? 2 + [...entries.values()].filter((node) => node.entries).length : links + 100 * bytes.length;
  }

  y() {}

  h({ path }) {
    this.held = undefined;
    this.held = this.find(path);
  }

  k({ offset, length }) {
    return this.sum(this.held ?? refuse('Bad file descriptor'), offset, length);
  }

  t({ path }) {
    this.writable(path).bytes = Buffer.alloc(0);
  }

  r({ path, offset, length }) {
    return this.sum(this.find(path), offset, length);
  }

  w({ path, offset, length }) {
    const file = this.writable(path);
    file.bytes = Buffer.concat([file.bytes], Math.max(file.bytes.length, offset + length));
    file.bytes.fill(1 + (offset % 251), offset, offset + length);
    return length;
  }

  resultOf(call) {
    try {
      return this[call.verb](call) ?? 0;
    } catch (error) {
      if (error instanceof Refused) return error.message;
      throw error;
    }
  }
}

const call = fc.record({
  verb: fc.constantFrom(...'mmduulsyhktrrwww'),
  path: fc.constantFrom(...PATHS),
  other: fc.constantFrom(...PATHS),
  offset: fc.constantFrom(...OFFSETS),
  length: fc.constantFrom(...LENGTHS),
});
const lineOf = ({ verb, path, other, offset, length }) => `${verb} ${path} ${other} ${offset} ${length}`;

async function runWorkloads(fs, numRuns, judge = (_disk) => {}) {
  const disks = [
    { unit: 1, fs, mount: '/mnt', ...(fs === 's5' ? { blocks: 4000, blockSize: 512 } : { blocks: 17_000 }) },
    { unit: 2, fs, mount: '/usr', blocks: fs === 's5' ? 40 : 30, inodes: 16 },
  ];
  const plan = await planOf(DRIVER, { disks });
  const workloads = fc.array(fc.array(call, { maxLength: 60, size: 'max' }), {
    minLength: PROCESSES,
    maxLength: PROCESSES,
  });
  const settings = fc.record({
    seed: fc.nat(),
    dentryCache: fc.constantFrom('on', 'off'),
    dentries: fc.constantFrom(4, 512),
    buffers: fc.integer({ min: 1, max: 5 }),
    hashQueues: fc.integer({ min: 1, max: 3 }),
  });
  const property = fc.property(workloads, settings, (calls, machine) => {
    const stdin = calls.map((own, me) => [`/mnt/${me}`, ...own.map(lineOf), '.\n'].join('\n')).join('');
    const {
      stdout,
      status,
      notices,
      machine: ended,
    } = runPlan(withSettings(plan, { ...machine, inodes: 24 }), {
      stdin,
      noEvents: true,
    });
    expect([status, notices]).toEqual([0, []]);
    for (const { unit } of disks) judge(ended.storageOf(unit));
    calls.forEach((own, me) => {
      const model = new Model();
      const expected = own.map((each) => `${me} ${lineOf(each)} ${model.resultOf(each)}`);
      expect(stdout.split('\n').filter((line) => line.startsWith(`${me} `))).toEqual(expected);
    });
  });
  fc.assert(property, round(numRuns));
}

test.each(['s5', 'ext2'])('on %s they agree with a model, break no invariant, and leave clean disks', (fs) =>
  runWorkloads(fs, fs === 's5' ? 60 : 25),
);

testWithE2fsck('e2fsck has nothing to say about the disks that they leave', () =>
  runWorkloads('ext2', 12, (disk) => expect(e2fsckComplaints(disk)).toEqual([])),
);
