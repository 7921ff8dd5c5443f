// Says in plain words why the host refused a file.
import { getSystemErrorMap } from 'node:util';
import type { Refusal } from '../engine/disks';

/** Runs `action`, and turns a failure of the host's into "cannot VERB PATH: cause". Other errors are our bugs. */
export function refusingOnError<T>(verb: string, path: string, action: () => T): T | Refusal {
  try {
    return action();
  } catch (error) {
    const { errno } = error as NodeJS.ErrnoException;
    if (errno === undefined) throw error;
    return { refused: `cannot ${verb} ${path}: ${getSystemErrorMap().get(errno)?.[1] ?? `error ${errno}`}` };
  }
}
