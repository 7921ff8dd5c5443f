// Copies a whole machine, for snapshots.
//
// A machine's state obeys three rules, so that it can be copied without any part knowing how:
//   - it holds no functions, generators or #private fields;
//   - what never changes (a program, a driver's operations, an Errno) is frozen, and is shared by the copies;
//   - what is large (memory, disks) has a [COPY] method that shares its contents copy-on-write.

export const COPY = Symbol('copy');

export interface CopiesItself {
  [COPY](): this;
}

/** Copies everything that `root` leads to. `replacements` maps objects to what should stand for them in the copy. */
export function deepCopy<T>(root: T, replacements: Iterable<readonly [object, unknown]> = []): T {
  const copies = new Map<object, unknown>(replacements);
  // A queue, not recursion: a free list of a thousand buffers is a chain a thousand objects long.
  const unfilled: [original: object, copy: object][] = [];

  function copyOf(value: unknown): unknown {
    if (typeof value === 'function') throw new TypeError(`a machine's state holds the function ${value.name}`);
    if (typeof value !== 'object' || value === null) return value;
    if (copies.has(value)) return copies.get(value);
    const copy = wholeCopy(value) ?? emptyCopy(value);
    copies.set(value, copy);
    return copy;
  }

  function emptyCopy(value: object): object {
    const copy = emptyLike(value);
    unfilled.push([value, copy]);
    return copy;
  }

  const result = copyOf(root) as T;
  for (const [original, copy] of unfilled) fill(original, copy, copyOf);
  return result;
}

function wholeCopy(value: object): object | undefined {
  if (ArrayBuffer.isView(value)) {
    if (value instanceof DataView) throw new TypeError("a machine's state holds a DataView");
    return (value as Uint8Array).slice();
  }
  if (COPY in value) return (value as CopiesItself)[COPY]();
  return Object.isFrozen(value) ? value : undefined;
}

function emptyLike(value: object): object {
  if (Array.isArray(value)) return [];
  if (value instanceof Map) return new Map();
  if (value instanceof Set) return new Set();
  if (Symbol.toStringTag in value)
    throw new TypeError(`a machine's state holds a ${String(value[Symbol.toStringTag])}`);
  // Given its fields one by one under computed names, a large object would become a hash table, and stay slow.
  return { __proto__: Object.getPrototypeOf(value) as object | null, ...value };
}

function fill(original: object, copy: object, copyOf: (value: unknown) => unknown): void {
  if (Array.isArray(original)) {
    for (const element of original) (copy as unknown[]).push(copyOf(element));
  } else if (original instanceof Map) {
    for (const [key, value] of original) (copy as Map<unknown, unknown>).set(copyOf(key), copyOf(value));
  } else if (original instanceof Set) {
    for (const member of original) (copy as Set<unknown>).add(copyOf(member));
  } else {
    const fields = original as Record<string, unknown>;
    // It has the plain values already.
    for (const name in fields) {
      const value = fields[name];
      if (typeof value === 'object' || typeof value === 'function') (copy as typeof fields)[name] = copyOf(value);
    }
  }
}
