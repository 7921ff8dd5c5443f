// Says in plain words why Node refused a file.
import { getSystemErrorMap } from 'node:util';
import type { Refusal } from '../engine/disks';
import { cannot } from './files';

/** Runs `action`, and turns a failure of the host's into "cannot VERB PATH: cause". */
export function refusingOnError<T>(verb: string, path: string, action: () => T): T | Refusal {
  try {
    return action();
  } catch (error) {
    return cannot(verb, path, causeOfError(error));
  }
}

/** An error that is not the host's is our bug, and is thrown again. */
export function causeOfError(error: unknown): Refusal {
  const { errno } = error as NodeJS.ErrnoException;
  if (errno === undefined) throw error;
  return { refused: getSystemErrorMap().get(errno)?.[1] ?? `error ${errno}` };
}
