// Threads the free list through a grid of buffers, along the gutters between them, so that it crosses none.
import { through, Tracks } from '../scene/paths';
import { bottomOf, centreOf, rightOf, type Box, type Link } from '../scene/scene';

export type Bead = Box & { readonly id: string };

/** The room that an arrowhead needs at each side of a gutter. */
const CLEARANCE = 5;
const PORT_SPACING = 4;

export function thread(beads: readonly Bead[], gap: { x: number; y: number }): Link[] {
  const tracks = new Tracks();
  const routes = beads
    .slice(1)
    .map((to, index) => ({ id: `free after ${beads[index].id}`, path: route(beads[index], to, gap, tracks) }));
  return routes.map(({ id, path }) => ({ id, path: path(), stroke: 'green', thickness: 1.5, arrow: true }));
}

function route(from: Box, to: Box, gap: { x: number; y: number }, tracks: Tracks): () => string {
  const leavesBelow = to.y > from.y;
  const arrivesBelow = to.y < from.y;
  // The four ports of a column differ, so that two lines never meet head on in a gutter.
  const x1 = centreOf(from)[0] + PORT_SPACING * (leavesBelow ? 3 : 1.5);
  const isStraight = from.x === to.x && Math.abs(to.y - from.y) === from.height + gap.y;
  const x2 = isStraight ? x1 : centreOf(to)[0] - PORT_SPACING * (arrivesBelow ? 2 : 0.5);
  const [y1, y2] = [leavesBelow ? bottomOf(from) : from.y, arrivesBelow ? bottomOf(to) : to.y];
  const [first, last] = [y1 + (leavesBelow ? gap.y : -gap.y) / 2, y2 + (arrivesBelow ? gap.y : -gap.y) / 2];
  const along = (gutter: number, start: number, end: number): (() => number) => {
    const place = tracks.claim(`y ${gutter}`, start, end);
    return () => gutter + place() * (gap.y - 2 * CLEARANCE);
  };

  const isDirect = first === last;
  const side = isDirect ? (x1 + x2) / 2 : from.x < to.x ? to.x - gap.x / 2 : rightOf(to) + gap.x / 2;
  const leaving = isStraight ? () => first : along(first, x1, isDirect ? x2 : side);
  const arriving = isDirect ? leaving : along(last, side, x2);
  const climbing = isDirect ? () => 0 : tracks.claim(`x ${side}`, first, last);
  return () => {
    const x = side + climbing() * (gap.x - CLEARANCE);
    const [xs, ys] = [
      [x1, x1, x, x, x2, x2],
      [y1, leaving(), leaving(), arriving(), arriving(), y2],
    ];
    return through(xs.map((each, index) => [each, ys[index]]));
  };
}
