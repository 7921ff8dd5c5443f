// Makes the ext2 images in test/fixtures with other people's tools, all from one folder, and lists that folder.
// Run it as root, with mke2fs, debugfs, e2fsck, genext2fs and busybox on PATH: `npm run record:disks`.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { ROOT } from './support/paths';
import { run, runScript, statusOf } from './support/processes';

const FIXTURES = path.join(ROOT, 'test/fixtures');
const TIME = 1_600_000_000;

const FOLDER = `
  mkdir -p etc usr/src many tmp dev
  echo Welcome > etc/motd; ln etc/motd motd; chown 100:10 etc/motd; chmod 1777 tmp
  : > empty; echo long > ${'n'.repeat(255)}; echo accents > 'año nuevo'
  seq -f %0100g 1 3500 > usr/src/big; seq 1 700 > usr/a; seq 2 700 > usr/b
  truncate -s 400000 usr/src/holes; echo end >> usr/src/holes
  ln -s ${'x'.repeat(59)} fast; ln -s ${'y'.repeat(60)} slow; mkfifo dev/fifo
  for n in $(seq 1 150); do echo $n > many/a-name-long-enough-to-fill-blocks-$n; done
  find . -exec touch -h -d @${TIME} {} +`;

function mke2fs(image: string, folder: string, ...options: string[]): void {
  run('mke2fs', ['-qF', '-t', 'ext2', '-N', '256', '-d', folder, ...options, image]);
}

function addAttributesAndIndex(image: string): void {
  const [small, large] = ['small', 'large'.repeat(60)];
  for (const [file, value] of [
    ['/usr/a', large],
    ['/fast', large],
    ['/usr/b', small],
  ]) {
    run('debugfs', ['-w', '-R', `ea_set ${file} trusted.note ${value}`, image]);
  }
  statusOf('e2fsck', ['-fyD', image]);
}

const MAKERS: Record<string, (image: string, folder: string) => void> = {
  mke2fs(image, folder) {
    mke2fs(image, folder, '-b', '1024', '-g', '1024');
    addAttributesAndIndex(image);
  },
  'mke2fs-4k': (image, folder) => mke2fs(image, folder, '-b', '4096'),
  'revision-0': (image, folder) => mke2fs(image, folder, '-b', '2048', '-r', '0'),
  genext2fs: (image, folder) => run('genext2fs', ['-b', '3072', '-N', '256', '-d', folder, image]),
  busybox: (image) => run('busybox', ['mke2fs', '-F', image]),
};

function listFolder(folder: string): string {
  const lines = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => {
    const file = path.join(folder, name);
    const status = fs.lstatSync(file);
    const hash = status.isFile() ? createHash('sha256').update(fs.readFileSync(file)).digest('hex') : '-';
    const [links, size] = status.isDirectory() ? ['-', '-'] : [status.nlink, status.size];
    const target = status.isSymbolicLink() ? fs.readlinkSync(file) : '-';
    const mode = status.mode.toString(8).padStart(6, '0');
    return [`/${name}`, '-', mode, links, status.uid, status.gid, size, hash, status.mtimeMs / 1000, target].join('\t');
  });
  const heading = '# The folder that the ext2 images were made from, in the columns of linux-written.s5.txt.';
  return [heading, ...lines.sort(), ''].join('\n');
}

runScript(async () => {
  const scratch = fs.mkdtempSync(path.join(tmpdir(), 'bachpoint-disks-'));
  const [folder, image] = [path.join(scratch, 'folder'), path.join(scratch, 'image')];
  fs.mkdirSync(folder);
  run('sh', ['-ec', FOLDER], { cwd: folder });
  fs.writeFileSync(path.join(FIXTURES, 'ext2.txt'), listFolder(folder));
  for (const [name, make] of Object.entries(MAKERS)) {
    fs.writeFileSync(image, new Uint8Array(3 * 2 ** 20));
    make(image, folder);
    run('e2fsck', ['-fn', image]);
    fs.writeFileSync(path.join(FIXTURES, `${name}.ext2.img.gz`), gzipSync(fs.readFileSync(image), { level: 9 }));
  }
  fs.rmSync(scratch, { recursive: true });
});
