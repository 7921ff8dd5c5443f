// The programs on system calls give Linux's output on ext2 too, and with other schedules and a tiny cache.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findPrograms, transcriptOf } from '../../../scripts/programs/catalogue';
import { runGuest } from '../../support/guest';

test.each(findPrograms('calls').map((program) => [program.name, program] as const))('%s', async (_, program) => {
  const [name] = program.sources;
  const read = (file) => readFileSync(join(program.folder, file));
  const machine = { rootfs: 'ext2', buffers: 3, seed: 5 };
  const run = await runGuest(read(name), { name, files: { 'show.h': read('show.h') }, machine, noEvents: true });
  expect(transcriptOf(run)).toBe(readFileSync(program.expectedFile, 'utf8'));
});
