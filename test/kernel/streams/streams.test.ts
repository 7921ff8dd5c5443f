// Linux has no STREAMS, so these hold the kernel to the XSR pages of POSIX.
import { expect, test } from 'vitest';
import { rowsOf, runGuest } from '../../support/guest';

const PRELUDE = `
  #define SHOW(call) (errno = 0, result = (call), printf(result < 0 ? "%2$s, " : "%ld, ", result, strerrorname_np(errno)))
  #define PART(text) &(struct strbuf){0, strlen(text), text}
  long result;
  char text[2000], other[99];
  int flags;
  struct strbuf control = {3, 0, other}, data = {99, 0, text};
  int take(int fd, int wanted) {
    flags = wanted;
    int more = getmsg(fd, &control, &data, &flags);
    if (more >= 0) printf("[%.*s|%.*s|%d %d %d] ", MAX(control.len, 0), other, MAX(data.len, 0), text, control.len, data.len, flags);
    return more;
  }
  fd = open("/dev/loop", O_RDWR | O_NONBLOCK);`;

const run = async (script, options) => (await runGuest(`${PRELUDE}\n${script}`, options)).stdout;
const shown = (...calls) => calls.map((call) => `SHOW(${call});`).join('\n');

test('modules are pushed, found, listed and popped', async () => {
  const output = await run(`struct str_mlist names[4]; struct str_list list = {4, names};
    ${shown('isastream(fd)', 'isastream(1)', 'ioctl(fd, I_LOOK, text)', 'ioctl(fd, I_POP, 0)', 'ioctl(fd, I_PUSH, "absent")')}
    ${shown('ioctl(fd, I_FIND, "upcase")', 'ioctl(fd, I_PUSH, "upcase")', 'ioctl(fd, I_FIND, "upcase")', 'ioctl(fd, I_LOOK, text)')}
    ${shown('ioctl(fd, I_LIST, NULL)', 'ioctl(fd, I_LIST, &list)')}
    printf("%s %d %s %s ", text, list.sl_nmods, names[0].l_name, names[1].l_name);
    write(fd, "one ", 4); ioctl(fd, I_POP, 0); write(fd, "two", 3);
    printf("%.*s", (int)read(fd, text, 99), text);`);
  expect(output).toBe('1, 0, EINVAL, EINVAL, EINVAL, 0, 0, 1, 0, 2, 0, upcase 2 upcase loop ONE two');
});

test('a message keeps its parts, an urgent one goes first, and what does not fit stays', async () => {
  const output = await run(`putmsg(fd, NULL, PART("plain"), 0); putmsg(fd, PART("header"), PART("body"), 0);
    ${shown('take(fd, RS_HIPRI)', 'putmsg(fd, NULL, PART("x"), RS_HIPRI)', 'putmsg(fd, PART("!"), NULL, RS_HIPRI)', 'putmsg(1, NULL, NULL, 0)')}
    ${shown('ioctl(fd, I_NREAD, &flags)', 'take(fd, 0)', 'read(fd, text, 99)', 'read(fd, text, 99)', 'take(fd, 0)', 'take(fd, 0)', 'take(fd, 0)')}`);
  expect(output).toBe(
    'EAGAIN, EINVAL, 0, ENOSTR, 3, [!||1 -1 1] 0, 5, EBADMSG, [hea|body|3 4 0] 1, [der||3 -1 0] 0, EAGAIN, ',
  );
});

test('I_STR is answered by the first that knows its command', async () => {
  const output = await run(`char word[] = "abc"; ioctl(fd, I_PUSH, "upcase"); write(fd, "aBc", 3);
    ${shown(...['UPCASE_COUNT', 'LOOP_ECHO', '77'].map((command) => `ioctl(fd, I_STR, (&(struct strioctl){${command}, 0, 3, word}))`))}
    printf("%s", word);`);
  expect(output).toBe('2, 0, EINVAL, cba');
});

test('flow control fills every queue and loses nothing, and a flush empties them', async () => {
  let rows;
  const output = await run(
    `ioctl(fd, I_PUSH, "upcase");
     long fill(void) { long total = 0; while (write(fd, text, 1024) > 0) total += 1024; return total; }
     long drain(void) { long total = 0, count; while ((count = read(fd, text, 700)) > 0) total += count; return total; }
     struct pollfd ready = {fd, POLLIN | POLLOUT};
     ${shown('fill()', 'getppid() && poll(&ready, 1, 0) ? ready.revents : 0', 'drain()', 'fill()', 'ioctl(fd, I_FLUSH, FLUSHRW)', 'drain()')}`,
    { onEvent: ({ algorithm }, machine) => algorithm === 'getppid' && (rows = rowsOf(machine, 'streams')) },
  );
  expect(output).toBe('12288, 1, 12288, 12288, 0, 0, ');
  expect(rows).toMatchObject([{ modules: ['head', 'upcase', 'loop'], down: [0, 4096, 4096], up: [4096, 0, 0] }]);
});

test('a reader that waits for good is in the deadlock report', async () => {
  const { ending } = await runGuest('char byte; read(open("/dev/loop", O_RDONLY), &byte, 1);');
  expect(ending.sleepers).toEqual(['process 2 (test) waits for a message on loop stream 1']);
});

test('under sysv a pseudo-terminal is bare until its modules are pushed', async () => {
  const output = await run(
    `master = open("/dev/ptmx", O_RDWR); unlockpt(master); slave = open(ptsname(master), O_RDWR);
     void pass(int from, int to, char *keys) { write(from, keys, strlen(keys)); printf("%.*s|", (int)read(to, text, 99), text); }
     SHOW(isatty(slave)); pass(master, slave, "a\\177b\\r"); pass(slave, master, "c\\n");
     ioctl(slave, I_PUSH, "ptem"); SHOW(isatty(slave)); ioctl(slave, I_PUSH, "ldterm"); ioctl(slave, I_PUSH, "ttcompat");
     pass(slave, master, "c\\n"); pass(master, slave, "a\\177b\\r");
     ioctl(slave, I_POP, 0); ioctl(slave, I_POP, 0); close(master);
     ${shown('read(slave, text, 9)', 'take(slave, 0)', 'write(slave, "x", 1)', 'openpty(&master, &slave, 0, 0, 0) ?: ioctl(slave, I_LIST, NULL)')}`,
    { machine: { personality: 'sysv' } },
  );
  expect(output).toBe('0, a\x7fb\r|c\n|1, c\r\n|b\n|0, [||0 0 0] 0, EIO, 4, ');
});
