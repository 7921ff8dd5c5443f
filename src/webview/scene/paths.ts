// The lines between items. A path glides to its next shape only if both have the same commands, so each function
// here gives the same ones for the same number of points.

export type Point = readonly [x: number, y: number];

const CORNER_RADIUS = 6;

const spelled = ([x, y]: Point): string => `${Number(x.toFixed(1))} ${Number(y.toFixed(1))}`;

export function straight(from: Point, to: Point): string {
  return `M${spelled(from)}L${spelled(to)}`;
}

/** Leaves and arrives level, with a straight end for the arrowhead. */
export function across([x1, y1]: Point, [x2, y2]: Point): string {
  const [end, middle] = [x2 - 5, (x1 + x2 - 5) / 2];
  return `M${spelled([x1, y1])}C${spelled([middle, y1])} ${spelled([middle, y2])} ${spelled([end, y2])}L${spelled([x2, y2])}`;
}

/** Through the points, with rounded corners. */
export function through(points: readonly Point[]): string {
  const corners = points.slice(1, -1).map((corner, index) => {
    const [before, after] = [towards(corner, points[index]), towards(corner, points[index + 2])];
    return `L${spelled(before)}Q${spelled(corner)} ${spelled(after)}`;
  });
  return `M${spelled(points[0])}${corners.join('')}L${spelled(points[points.length - 1])}`;
}

function towards([x, y]: Point, [toX, toY]: Point): Point {
  const distance = Math.hypot(toX - x, toY - y);
  const part = distance === 0 ? 0 : Math.min(CORNER_RADIUS / distance, 0.5);
  return [x + (toX - x) * part, y + (toY - y) * part];
}

/** Shares out the room of a gutter among the lines that run along it. */
export class Tracks {
  private readonly gutters = new Map<string, (readonly [number, number])[][]>();

  /** Gives the line's place across the gutter, from -0.5 to 0.5, to be asked for once all have been claimed. */
  claim(gutter: string, from: number, to: number): () => number {
    const [low, high] = [Math.min(from, to) - CORNER_RADIUS, Math.max(from, to) + CORNER_RADIUS];
    const tracks = this.gutters.get(gutter) ?? [];
    this.gutters.set(gutter, tracks);
    const free = tracks.findIndex((taken) => taken.every(([start, end]) => end < low || start > high));
    const track = free >= 0 ? free : tracks.push([]) - 1;
    tracks[track].push([low, high]);
    return () => (track + 0.5) / tracks.length - 0.5;
  }
}
