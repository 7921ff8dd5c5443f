import { expect, test } from 'vitest';
import { deepCopy } from '../../src/hardware/copyable';
import { PhysicalMemory } from '../../src/hardware/memory';
import { sourceOf, Storage } from '../../src/hardware/storage';

test('a copy keeps classes, cycles and sharing, and shares only what is frozen', () => {
  class Part {
    bytes = Uint8Array.of(1);
  }
  const part = new Part();
  const original = { parts: new Map([[part, new Set([part])]]), list: [part], fixed: Object.freeze({}) };
  part.owner = original;
  const copy = deepCopy(original);
  const [copied] = copy.list;
  copied.bytes[0] = 2;
  expect([copied instanceof Part, copied.owner === copy, copy.parts.get(copied).has(copied)]).toEqual([
    true,
    true,
    true,
  ]);
  expect([part.bytes[0], copy.fixed === original.fixed]).toEqual([1, true]);
});

test('state that could not be copied is refused', () => {
  function* steps() {
    yield;
  }
  expect(() => deepCopy({ steps })).toThrow('holds the function steps');
  expect(() => deepCopy({ running: steps() })).toThrow('holds a Generator');
});

test('copies of memory do not see each other write', () => {
  const memory = new PhysicalMemory(1000);
  memory.writable(0)[0] = 1;
  memory.writable(500)[500 * 4096] = 5;
  const copy = deepCopy(memory);
  memory.writable(0)[0] = 2;
  const second = deepCopy(copy);
  copy.writable(500)[500 * 4096] = 6;
  expect([memory, copy, second].map(({ bytes }) => [bytes[0], bytes[500 * 4096]])).toEqual([
    [2, 5],
    [1, 6],
    [1, 5],
  ]);
});

test('copies of a disk do not see each other write, and its image is never changed', () => {
  const image = new Uint8Array(9000).fill(1);
  const disk = Storage.over(Object.freeze(sourceOf(image)));
  disk.write(4095, Uint8Array.of(2, 2));
  const copy = deepCopy(disk);
  disk.write(4096, Uint8Array.of(3));
  const around = (storage) => {
    const bytes = new Uint8Array(4);
    storage.read(4094, bytes);
    return [...bytes];
  };
  expect([disk, copy, sourceOf(image)].map(around)).toEqual([
    [1, 2, 3, 1],
    [1, 2, 2, 1],
    [1, 1, 1, 1],
  ]);
});
