// A very long read or write is made as many short ones, so that the kernel never holds much of it at once, and the
// host can be heard between them.
import { failed } from '../../abi/errors';
import type { Steps } from '../observe/probe';
import type { Process } from '../process/process';
import { partOf, type Span } from './spans';
import type { Outcome } from './system-call';

/** More than any record, and than a pipe or a socket holds. */
export const PIECE_SIZE = 2 * 2 ** 20;

/** Moves the first `count` bytes of the spans, until a piece comes short. `move` is told how many have gone before. */
export function* inPieces(
  process: Process,
  spans: readonly Span[],
  count: number,
  move: (piece: Span[], done: number) => Steps<Outcome>,
): Steps<Outcome> {
  for (;;) {
    const done = process.piecesDone;
    const length = Math.min(PIECE_SIZE, count - done);
    const moved = (yield* move(partOf(spans, done, length), done)) ?? 0;
    if (failed(moved) || moved < length || done + moved === count) {
      process.piecesDone = 0;
      return failed(moved) ? done || moved : done + moved;
    }
    process.piecesDone += moved;
    process.progress = 0;
    process.space.probe.breathing = true;
    yield;
  }
}
