import type { Mark } from './listing';

/** A value for each of some marks. Watchers look in one at every mark, where a Map would be the main cost of a run. */
export class ByMark<Value> {
  constructor(private readonly values: (Value | undefined)[] = []) {}

  get({ index }: Mark): Value | undefined {
    return index < this.values.length ? this.values[index] : undefined;
  }

  set({ index }: Mark, value: Value): void {
    while (this.values.length < index) this.values.push(undefined);
    this.values[index] = value;
  }

  copy(): ByMark<Value> {
    return new ByMark([...this.values]);
  }
}
