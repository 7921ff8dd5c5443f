import { describe, expect, test } from 'vitest';
import { planOf, rowsOf, runPlan, withSettings } from '../../support/guest';
import { runWithHelpers } from '../../support/helpers';

const EXCEEDED = 'Disk quota exceeded';

const START = `
  #define Q(command, kind, id, data) quotactl(QCMD(command, kind), "/dev/dsk1", id, data)
  char block[1024];
  void on(void) {
    if (Q(Q_QUOTAON, USRQUOTA, QFMT_VFS_OLD, "/mnt/users") || Q(Q_QUOTAON, GRPQUOTA, QFMT_VFS_V0, "/mnt/groups")) exit(1);
  }
  void limit(int kind, int id, int soft, int hard, int softFiles, int hardFiles) {
    struct dqblk limits = { hard, soft, 0, hardFiles, softFiles, .dqb_valid = QIF_LIMITS };
    if (Q(Q_SETQUOTA, kind, id, &limits)) exit(2);
  }
  void show(int kind, int id) {
    struct dqblk has;
    if (Q(Q_GETQUOTA, kind, id, &has)) puts(strerror(errno));
    else printf("%lu/%lu KiB, %lu files%s\\n", has.dqb_curspace / 1024, has.dqb_bhardlimit, has.dqb_curinodes, has.dqb_btime ? ", grace" : "");
  }
  void fill(char *name, int most) {
    int fd = open(name, O_WRONLY | O_CREAT | O_APPEND, 0666), count = 0;
    while (count < most && write(fd, block, 1024) > 0) count++;
    printf("%d%s\\n", count, count < most && errno == EDQUOT ? " EDQUOT" : "");
    close(fd);
  }
  chdir("/mnt"); chmod(".", 0777); close(creat("users", 0600)); close(creat("groups", 0600));
`;

describe.each(['s5', 'ext2'])('on %s', (fs) => {
  const disks = [{ unit: 1, fs, blocks: 400, mount: '/mnt' }];
  const run = async (script, options = {}) => (await runWithHelpers(START + script, { disks, ...options })).lines;

  test('a hard limit counts indirect blocks and inodes, and binds all but root', async () => {
    const lines = await run(`
      on(); limit(USRQUOTA, 7, 0, 20, 0, 2); seteuid(7);
      fill("a", 99); show(USRQUOTA, 7);
      say(mkdir("d", 0755)); say(put("b", "")); say(put("c", "")); show(USRQUOTA, 7);
      seteuid(0); fill("a", 3); show(USRQUOTA, 7);
      unlink("a"); show(USRQUOTA, 7);`);
    expect(lines).toEqual([
      ...['19 EDQUOT', '20/20 KiB, 1 files', EXCEEDED, '0', EXCEEDED, '20/20 KiB, 2 files'],
      ...['3', '23/20 KiB, 2 files', '0/20 KiB, 1 files'],
    ]);
  });

  test('a soft limit binds when its grace is over, until usage is back under it', async () => {
    let rows;
    const lines = await run(
      `on(); limit(GRPQUOTA, 9, 2, 0, 0, 0);
      struct dqinfo info = { .dqi_bgrace = 100, .dqi_valid = IIF_BGRACE };
      Q(Q_SETINFO, GRPQUOTA, 0, &info); setgid(9); setuid(7);
      fill("a", 3); getpid(); sleep(90); fill("a", 1); sleep(20); fill("a", 1); show(GRPQUOTA, 9);
      truncate("a", 2048); show(GRPQUOTA, 9); fill("a", 2);`,
      { onEvent: ({ algorithm }, machine) => algorithm === 'getpid' && (rows = rowsOf(machine, 'quotas')) },
    );
    expect(lines).toEqual(['3', '1', '0 EDQUOT', '4/0 KiB, 1 files, grace', '2/0 KiB, 1 files', '2']);
    expect(rows.at(-1)).toMatchObject({ kind: 'group', id: 9, blocks: 3, softBlocks: 2, blockDeadline: 1767225700 });
  });

  test('chown moves a file between accounts, or fails and moves nothing', async () => {
    const lines = await run(`
      on(); limit(GRPQUOTA, 9, 0, 2, 0, 0); fill("a", 3);
      chown("a", 7, 8); show(USRQUOTA, 7); show(GRPQUOTA, 8);
      setegid(9); seteuid(7); say(chown("a", -1, 9)); seteuid(0); show(GRPQUOTA, 8);
      say(chown("a", -1, 9)); show(GRPQUOTA, 8); show(GRPQUOTA, 9); show(USRQUOTA, 7);`);
    const [three, none] = ['3/0 KiB, 1 files', '0/0 KiB, 0 files'];
    expect(lines).toEqual(['3', three, three, EXCEEDED, three, '0', none, '3/2 KiB, 1 files', three]);
  });

  test('limits and a running grace outlive umount, and what was written meanwhile is counted', async () => {
    const lines = await run(`
      on(); limit(USRQUOTA, 60000, 1, 9, 0, 0); seteuid(60000); fill("a", 2); seteuid(0);
      chdir("/"); say(umount("/mnt")); say(mount("/dev/dsk1", "/mnt", "${fs}", 0, "usrquota,grpquota"));
      show(USRQUOTA, 60000); fill("/mnt/a", 2); sleep(MAX_DQ_TIME); on(); show(USRQUOTA, 60000);
      struct if_nextdqblk next;
      Q(Q_GETNEXTQUOTA, USRQUOTA, 1, &next); say(next.dqb_id); say(Q(Q_GETNEXTQUOTA, USRQUOTA, 60001, &next));
      seteuid(60000); fill("/mnt/a", 1);`);
    expect(lines).toEqual([
      ...['2', '0', '0', 'No such process', '2', '4/9 KiB, 1 files, grace'],
      ...['60000', 'No such file or directory', '0 EDQUOT'],
    ]);
  });

  test('after random calls from several users, a new count finds what was charged', async () => {
    const plan = await planOf(
      `${START} on(); limit(USRQUOTA, 1, 10, 25, 0, 4); limit(GRPQUOTA, 2, 0, 30, 0, 0); umask(0);
      for (int user = 0; user < 3; user++) process User {
        setgid(user); setuid(user);
        for (int i = 0; i < 60; i++) {
          struct timespec now; clock_gettime(CLOCK_MONOTONIC, &now); srand(now.tv_nsec + i);
          char name[] = { 'a' + rand() % 6, 0 }, other[] = { 'a' + rand() % 6, 0 };
          switch (rand() % 9) {
          case 0: remove(name); break;
          case 1: rand() % 2 ? mkdir(name, 0777) : symlink("nowhere", name); break;
          case 2: rename(name, other); break;
          case 3: lchown(name, user ? -1 : rand() % 3, user ? user : rand() % 3); break;
          case 4: truncate(name, rand() % 20000); break;
          default: { int fd = open(name, O_WRONLY | O_CREAT, 0666); pwrite(fd, block, 1024, rand() % 300000); close(fd); }
          }
        }
      }
      while (wait(NULL) > 0);
      for (int round = 0; round < 2; round++) {
        for (int id = 1; id < 3; id++) show(USRQUOTA, id), show(GRPQUOTA, id);
        puts("-"); Q(Q_QUOTAOFF, USRQUOTA, 0, NULL); Q(Q_QUOTAOFF, GRPQUOTA, 0, NULL); on();
      }`,
      { disks: [{ ...disks[0], blocks: 90, inodes: 32 }] },
    );
    for (let seed = 0; seed < 6; seed++) {
      const { stdout, status } = runPlan(withSettings(plan, { seed, buffers: 3 }), { noEvents: true });
      const [charged, counted] = stdout.split('-\n');
      expect([status, charged]).toEqual([0, counted]);
      expect(charged).toMatch(/[1-9] files/);
    }
  });
});

test('quotactl refuses what Linux does', async () => {
  const { lines } = await runWithHelpers(
    `${START} int format; put("junk", "not a quota file");
    say(Q(Q_QUOTAON, USRQUOTA, 99, "users")); say(Q(Q_QUOTAON, USRQUOTA, 1, "/etc/passwd"));
    say(Q(Q_QUOTAON, USRQUOTA, 1, ".")); say(Q(Q_QUOTAON, USRQUOTA, 1, "junk")); say(Q(Q_SYNC, 5, 0, NULL));
    say(quotactl(QCMD(Q_GETFMT, USRQUOTA), "/dev/null", 0, &format));
    on(); say(Q(Q_QUOTAON, USRQUOTA, 1, "users")); say(Q(Q_GETFMT, USRQUOTA, 0, NULL));
    struct dqblk huge = { 1L << 40, .dqb_valid = QIF_BLIMITS };
    say(Q(Q_SETQUOTA, USRQUOTA, 7, &huge));
    setuid(7); show(USRQUOTA, 8); say(Q(Q_QUOTAOFF, USRQUOTA, 0, NULL));
    say(quotactl(QCMD(Q_SYNC, USRQUOTA), NULL, 0, NULL)); Q(Q_GETFMT, USRQUOTA, 0, &format); say(format);`,
    { disks: [{ unit: 1, fs: 's5', blocks: 400, mount: '/mnt' }] },
  );
  expect(lines).toEqual([
    ...['No such process', 'Invalid cross-device link', 'Permission denied', 'Invalid argument', 'Invalid argument'],
    ...['Block device required', 'Device or resource busy', 'Bad address', 'Numerical result out of range'],
    ...['Operation not permitted', 'Operation not permitted', '0', '1'],
  ]);
});
