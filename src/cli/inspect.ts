// `bachpoint inspect`: answers one question of the editor about a disk image.
import { isRefusal } from '../engine/disks';
import { REFUSED } from '../engine/ending';
import { inspectImage, type ImageQuery } from '../engine/inspect';
import { openImage } from '../host/images';
import { print, STDERR, STDOUT } from './output';

export function inspect(image: string, json: string): number {
  const query = parse(json);
  if (!query) {
    print(STDERR, 'bachpoint: the query must be a JSON object, such as {"kind": "map"}');
    return REFUSED;
  }
  const source = openImage(image);
  print(STDOUT, JSON.stringify(isRefusal(source) ? source : inspectImage(source, query)));
  return 0;
}

function parse(json: string): ImageQuery | undefined {
  try {
    const value: unknown = JSON.parse(json);
    return typeof value === 'object' && value !== null ? (value as ImageQuery) : undefined;
  } catch {
    return undefined;
  }
}
