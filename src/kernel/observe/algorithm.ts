// Declares an algorithm: its listing, and the code that is that listing.
//
// The code marks its progress with `if (trace?.at('label', { values })) yield;`. In a run that nobody watches there
// is no trace, so a mark costs one test and builds nothing.
import type { Formats, ValuesOf } from './formats';
import { declareRoutine, linesOf, type Description, type Labels, type Routine } from './listing';
import type { Frame, Probe, Steps } from './probe';

export type Trace<Listing extends string, F extends Formats> = Frame<Labels<Listing>, ValuesOf<F>> | undefined;

/** An algorithm's first argument: the subsystem that it works on. */
export interface Observed {
  readonly probe: Probe;
}

export interface Algorithm<Arguments extends unknown[], Result> {
  (...values: Arguments): Steps<Result>;
  readonly routine: Routine;
}

interface Heading {
  readonly name: string;
  readonly summary: string;
  readonly table?: string;
}

export function algorithm<
  Listing extends string,
  F extends Formats,
  Arguments extends [Observed, ...unknown[]],
  Result,
>(
  { name, summary, table, listing, values, situations }: Heading & Description<Listing, F>,
  body: (trace: Trace<Listing, F>, ...values: Arguments) => Steps<Result>,
): Algorithm<Arguments, Result> {
  const heading = { kind: 'algorithm', name, summary, table, values: values ?? {} } as const;
  const routine = declareRoutine(heading, linesOf(listing), situations);

  function* watched(probe: Probe, values: Arguments): Steps<Result> {
    const frame = probe.push(routine);
    const result = yield* body(frame, ...values);
    probe.pop(frame, result);
    return result;
  }

  const run = (...values: Arguments): Steps<Result> =>
    values[0].probe.watcher ? watched(values[0].probe, values) : body(undefined, ...values);
  return Object.assign(run, { routine });
}
