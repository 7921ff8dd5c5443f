// The kernel itself reads an image that Linux wrote, and must list it as Linux did.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Machine } from '../../../../src/engine';
import { InputLog } from '../../../../src/engine/input';
import { planOf, runToEnd } from '../../../support/guest';

/** Each file's line goes to stderr after its contents have gone to stdout. */
const LIST = `
  #pragma disk unit=1 image="linux.img" mount=/mnt readOnly=true
  char bytes[65536];
  void list(char *path) {
    struct stat status;
    char extra[1024] = "-";
    lstat(*path ? path : "/", &status);
    if (S_ISLNK(status.st_mode)) extra[readlink(path, extra, sizeof extra)] = 0;
    if (S_ISCHR(status.st_mode) || S_ISBLK(status.st_mode)) sprintf(extra, "%d,%d", major(status.st_rdev), minor(status.st_rdev));
    if (S_ISREG(status.st_mode)) {
      int fd = open(path, O_RDONLY);
      for (long count; (count = read(fd, bytes, sizeof bytes)) > 0;) write(1, bytes, count);
      close(fd);
    }
    char line[2048];
    write(2, line, sprintf(line, "%s\\t%ld\\t%06o\\t%ld\\t%d\\t%d\\t%ld\\t%s\\t%ld\\t%s", *path ? path : "/", status.st_ino,
      status.st_mode, status.st_nlink, status.st_uid, status.st_gid, status.st_size, S_ISREG(status.st_mode) ? "HASH" : "-",
      status.st_mtime, extra));
    if (!S_ISDIR(status.st_mode)) return;
    DIR *directory = opendir(*path ? path : "/");
    for (struct dirent *entry; (entry = readdir(directory));) {
      char inner[256];
      sprintf(inner, "%s/%s", path, entry->d_name);
      if (strcmp(entry->d_name, ".") && strcmp(entry->d_name, "..")) list(inner);
    }
    closedir(directory);
  }
  chroot("/mnt");
  list("");`;

test('every file of linux-written.s5.img is as its listing says', async () => {
  const image = gunzipSync(readFileSync('test/fixtures/linux-written.s5.img.gz'));
  const lines = [];
  let hash = createHash('sha256');
  const booted = Machine.boot(await planOf(LIST, { files: { 'linux.img': image } }), expect.unreachable);
  const machine = Machine.restore(booted, {
    input: new InputLog(),
    notify: (notice) => expect.unreachable(notice.text),
    write(stream, bytes) {
      if (stream === 'stdout') return void hash.update(bytes);
      lines.push(Buffer.from(bytes).toString().replace('HASH', hash.digest('hex')));
      hash = createHash('sha256');
    },
  });
  expect(runToEnd(machine)).toEqual({ kind: 'exited', status: 0 });
  expect(machine.shutDown()).toBeUndefined();
  const listing = readFileSync('test/fixtures/linux-written.s5.txt', 'utf8').trim().split('\n');
  expect(lines.sort()).toEqual(listing.filter((line) => !line.startsWith('#')).sort());
});
