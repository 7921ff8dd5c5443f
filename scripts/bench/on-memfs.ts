// `node on-memfs.js smallfiles|bigfile COUNT`: the two file workloads, call for call, on the package memfs.

import { fs } from 'memfs';

const SIZE = 1024;
const BLOCKS = 200;
const MODULUS = 1_000_003;

const written = Buffer.from(Array.from({ length: SIZE }, (_, index) => index % 127));
const read = Buffer.alloc(SIZE);

function smallfiles(count: number): number {
  let sum = 0;
  for (let done = 0; done < count; done++) {
    const name = `/f${String.fromCharCode(97 + (done % 26), 97 + (Math.floor(done / 26) % 26))}`;
    written[done % SIZE] = done % 113;
    const output = fs.openSync(name, 'w', 0o644);
    fs.writeSync(output, written, 0, SIZE);
    fs.closeSync(output);
    const { size } = fs.statSync(name);
    const input = fs.openSync(name, 'r');
    fs.readSync(input, read, 0, SIZE, null);
    fs.closeSync(input);
    fs.unlinkSync(name);
    sum = (sum * 31 + read[done % SIZE] + size) % MODULUS;
  }
  return sum;
}

function bigfile(count: number): number {
  let sum = 0;
  for (let done = 0; done < count; done++) {
    const output = fs.openSync('/big', 'w', 0o644);
    for (let block = 0; block < BLOCKS; block++) {
      written[block] = (done + block) % 113;
      fs.writeSync(output, written, 0, SIZE);
    }
    fs.closeSync(output);
    const input = fs.openSync('/big', 'r');
    for (let block = 0; block < BLOCKS; block++) {
      fs.readSync(input, read, 0, SIZE, null);
      sum = (sum * 31 + read[block] + read[SIZE - 1]) % MODULUS;
    }
    fs.closeSync(input);
  }
  if (count > 0) fs.unlinkSync('/big');
  return sum;
}

const [name, count] = process.argv.slice(2);
console.log(`${name} ${count} checksum ${(name === 'bigfile' ? bigfile : smallfiles)(Number(count))}`);
