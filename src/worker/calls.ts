// Calls across a message port, made in the same way on either side of it.
import { createBirpc, type BirpcReturn } from 'birpc';

export type Remote<Theirs extends object, Ours extends object> = BirpcReturn<Theirs, Ours>;

export function connect<Theirs extends object, Ours extends object>(
  port: MessagePort,
  ours: Ours,
): Remote<Theirs, Ours> {
  return createBirpc<Theirs, Ours>(ours, {
    post: (message) => port.postMessage(message),
    on: (hear) => (port.onmessage = ({ data }) => hear(data)),
    off: () => port.close(),
    // A file may be coming over a slow network.
    timeout: -1,
  });
}
