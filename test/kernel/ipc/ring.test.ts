// The pipes of personality=sysv.
import { expect, test } from 'vitest';
import { expectAnswers } from '../../support/calls';
import { planOf, rowsOf, runPlan, withSettings } from '../../support/guest';

const machine = { personality: 'sysv' };

test('a pipe is ten direct blocks of an inode on the pipe device, used as a ring', async () => {
  let inode;
  const { seen } = await expectAnswers(
    [
      'int ends[2]; char bytes[20000]; pipe2(ends, O_NONBLOCK);',
      ['write(ends[1], bytes, sizeof bytes)', 10240],
      ['write(ends[1], bytes, 1)', 'EAGAIN'],
      ['read(ends[0], bytes, 10000)', 10000],
      ['write(ends[1], "next", 4)', 4],
      ['read(ends[0], bytes, 1000) + memcmp(bytes + 240, "next", 4)', 244],
      ['fcntl(ends[0], F_GETPIPE_SZ)', 10240],
      'mknod("way-in", S_IFBLK | 0600, 255);',
      ['open("way-in", O_RDONLY)', 'ENXIO'],
    ],
    {
      machine,
      onEvent({ algorithm }, running) {
        if (algorithm === 'fcntl') inode = rowsOf(running, 'inodes').find(({ dev }) => dev === 255);
      },
    },
  );
  expect(inode).toMatchObject({ count: 2, links: 0 });
  expect(inode.addresses.map((block) => block !== 0)).toEqual([...Array(10).fill(true), false, false, false]);
  expect(seen('ringread.wrap')).toMatchObject([{ offset: 0 }]);
  expect(seen('free.to-list').length + seen('free.new-link-block').length).toBe(10);
  expect(seen('iput.zero-links')).toMatchObject([{ dev: 255 }]);
});

test.each([
  ['an unnamed', 'int ends[2]; pipe(ends);', 'ends[0]', 'ends[1]', 'close(ends[1]);'],
  ['a named', 'mkfifo("p", 0644); int keeper = open("p", O_RDWR);', 'open("p", O_RDONLY)', 'keeper', 'close(keeper);'],
])('records pass whole and in order through %s pipe, whatever the schedule', async (_, make, reader, writer, close) => {
  const plan = await planOf(
    `${make}
     int record[750], last[2], records;
     int in = ${reader};
     for (int me = 0; me < 2; me++) process Writer {
       for (int number = 1; number <= 12; number++) {
         for (int i = 0; i < 750; i++) record[i] = 2 * number + me;
         write(${writer}, record, sizeof record);
       }
     }
     ${close}
     for (; read(in, record, sizeof record) == sizeof record; records++) {
       assert(record[0] / 2 == ++last[record[0] % 2] && !memcmp(record, record + 1, sizeof record - 4));
       if (records % 5 == 0) usleep(90000);
     }
     printf("%d", records);`,
    { machine },
  );
  for (let seed = 0; seed < 6; seed++) {
    expect(runPlan(withSettings(plan, { seed, buffers: 1 + 2 * seed }), { noEvents: true }).stdout).toBe('24');
  }
});
