// Scripts that print what they find, a line for each result.
import { expect } from 'vitest';
import { runGuest, type GuestOptions } from './guest';

const HELPERS = `
  void say(long result) { if (result < 0) puts(strerror(errno)); else printf("%ld\\n", result); }
  void cat(const char *path) {
    char text[16];
    int fd = open(path, O_RDONLY), count = fd;
    while (fd >= 0 && (count = read(fd, text, sizeof text)) > 0) fwrite(text, 1, count, stdout);
    if (count < 0) say(-1);
    close(fd);
  }
  long put(const char *path, const char *text) {
    int fd = creat(path, 0644);
    long count = fd < 0 ? -1 : write(fd, text, strlen(text));
    if (fd >= 0) close(fd);
    return count;
  }
  void where(const char *path) {
    char text[200] = "";
    if (readlink(path, text, sizeof text) < 0) say(-1); else puts(text);
  }
  void ls(const char *path) {
    DIR *directory = opendir(path);
    for (struct dirent *entry; (entry = readdir(directory));) printf("%s ", entry->d_name);
    puts("");
    closedir(directory);
  }
  char *of(int pid, const char *name) { static char path[64]; sprintf(path, "/proc/%d/%s", pid, name); return path; }
`;

/** Runs a script that may use say, cat, put, where, ls and of. */
export async function runWithHelpers(script: string, options: GuestOptions = {}) {
  const run = await runGuest(HELPERS + script, options);
  expect(run.ending.kind === 'power-cut' ? 0 : run.status).toBe(0);
  return { ...run, lines: run.stdout.split('\n').slice(0, -1) };
}
