// A disk that fills up at any point of any call. The call is tried with no block to spare, then with one more each
// time, until it succeeds; and first of all with no inode. Each run ends in fsck.
import { expect, test } from 'vitest';
import { planOf, runGuest, runPlan } from '../../support/guest';

const LONG_TEXT = `"${'x'.repeat(100)}"`;
/** With the blocks that each needs. The directory "full" has no room for an entry but in a new indirect block. */
const CALLS = [
  ['creat("full/new", 0644)', 2],
  ['mkdir("full/new", 0755)', 3],
  [`symlink(${LONG_TEXT}, "full/new")`, 3],
  ['mkfifo("full/new", 0644)', 2],
  ['link("file", "full/new")', 2],
  ['rename("file", "full/new")', 2],
  ['rename("directory", "full/new")', 2],
  ['pwrite(open("file", O_WRONLY), "x", 1, 100000000)', 4],
  ['write(open("file", O_WRONLY), bytes, 3 * size) == 3 * size ? 0 : (errno = ENOSPC, -1)', 3],
];
const NEEDING_AN_INODE = 4;

const FILL = `
  char bytes[4096], name[256];
  int size = BLOCK_SIZE, count = 0;
  chdir("/mnt");
  mkdir("full", 0755); mkdir("directory", 0755); close(creat("file", 0644)); close(creat("many", 0644));
  int filler = creat("filler", 0644);
  write(creat("room", 0644), bytes, 4 * size);

  struct stat status;
  while (stat("full", &status) == 0 && status.st_size <= (DIRECT_BLOCKS - 1) * size) {
    sprintf(name, "full/%0*d", NAME_LENGTH, count++);
    link("many", name);
  }
  while (write(filler, bytes, size) > 0);
  // A block may be left that the filler could not use without an indirect block.
  write(open("many", O_WRONLY), bytes, size);
  for (int length = NAME_LENGTH; length > 2; length--)
    do sprintf(name, "full/%0*d", length, count++); while (link("many", name) == 0);`;

const TRIAL = `
  char bytes[4096], name[16];
  int which, spare, without_inodes, size = BLOCK_SIZE, count = 0;
  scanf("%d %d %d", &which, &spare, &without_inodes);
  chdir("/mnt");
  truncate("room", (4 - spare) * size);
  if (without_inodes) do sprintf(name, "%d", count++); while (mkfifo(name, 0) == 0);

  long result;
  switch (which) { ${CALLS.map(([call], index) => `case ${index}: result = ${call}; break;`).join('\n')} }
  if (result < 0) {
    printf("%m, ");
    printf("%d %d %d", access("file", F_OK), access("directory/.", F_OK), access("full/new", F_OK));
  }`;

const REFUSED = 'No space left on device, 0 0 -1';

test.each([
  ['s5', 512, 10, 4],
  ['ext2', 1024, 12, 250],
])('on %s, each call fails whole or succeeds', async (fs, blockSize, directBlocks, nameLength) => {
  const defines = [`BLOCK_SIZE=${blockSize}`, `DIRECT_BLOCKS=${directBlocks}`, `NAME_LENGTH=${nameLength}`];
  const disks = [{ unit: 1, fs, blocks: 64, blockSize, inodes: 24, mount: '/mnt' }];
  const filled = (await runGuest(FILL, { defines, disks, unwatched: true })).machine.storageOf(1);
  const image = new Uint8Array(filled.size);
  filled.read(0, image);

  const plan = await planOf(TRIAL, { defines, files: { image }, disks: [{ unit: 1, image: 'image', mount: '/mnt' }] });
  const outputOf = (...input) => runPlan(plan, { stdin: input.join(' '), unwatched: true }).stdout;
  CALLS.forEach(([call, blocks], which) => {
    const outputs = Array.from({ length: blocks + 1 }, (_, spare) => outputOf(which, spare, 0));
    expect(outputs, call).toEqual([...Array(blocks).fill(REFUSED), '']);
    if (which < NEEDING_AN_INODE) expect(outputOf(which, 4, 1), call).toBe(REFUSED);
  });
});
