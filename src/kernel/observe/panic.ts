/** A fault of the kernel itself. What a guest or a damaged disk can cause is an error number, never this. */
export class Panic extends Error {}

/** The one exception: the user asked for a panic, by mounting with errors=panic or taking a safeguard away. */
export class RequestedPanic extends Panic {}

export function assert(condition: unknown, broken: string): asserts condition {
  if (!condition) throw new Panic(broken);
}
