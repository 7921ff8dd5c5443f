import { expect, test } from 'vitest';
import { keyOfUri, namesWithin } from '../../src/host/uris';

test.each([
  ['file:///C:/a b', 'file:///c%3A/a%20b/%C3%B1/x.c', ['ñ', 'x.c']],
  ['vfs://Host/a/', 'vfs://host/a', []],
  ['vfs:/a', 'vfs:///a/100%25', ['100%']],
  ['vfs://host/a', 'vfs://host/ab', undefined],
  ['vfs://host/a', 'vfs://other/a/x', undefined],
  ['vfs://host/a', 'file://host/a/x', undefined],
  ...['../x', '%2E%2e/x', '..%2Fx', '..%2F%FF', '..\\x', '..%5Cx', '..?x', '..#x'].map(
    (way) => ['vfs://host/a', `vfs://host/a/${way}`, undefined] as const,
  ),
])('from %s to %s is %j', (folder, uri, names) => {
  expect(namesWithin(folder, uri)).toEqual(names);
});

test('the two forms of an accent have one key', () => {
  expect(keyOfUri('file:///an%CC%83o')).toBe(keyOfUri('file:///año'));
});
