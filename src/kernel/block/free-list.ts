// The list from which the buffer cache and the inode table take the entry to reuse.

export interface FreeListMember<T> {
  onFreeList: boolean;
  previousFree: T | undefined;
  nextFree: T | undefined;
}

/** Least recently used at the head. */
export class FreeList<T extends FreeListMember<T>> {
  head: T | undefined = undefined;
  private tail: T | undefined = undefined;

  append(member: T): void {
    this.insert(member, this.tail, undefined);
  }

  prepend(member: T): void {
    this.insert(member, undefined, this.head);
  }

  remove(member: T): void {
    this.join(member.previousFree, member.nextFree);
    member.previousFree = member.nextFree = undefined;
    member.onFreeList = false;
  }

  toArray(): T[] {
    return this.first(Infinity, () => true);
  }

  /** From the head, going no further than it has to. */
  first(count: number, chosen: (member: T) => boolean): T[] {
    const members: T[] = [];
    for (let member = this.head; member && members.length < count; member = member.nextFree) {
      if (chosen(member)) members.push(member);
    }
    return members;
  }

  private insert(member: T, previous: T | undefined, next: T | undefined): void {
    this.join(previous, member);
    this.join(member, next);
    member.onFreeList = true;
  }

  private join(previous: T | undefined, next: T | undefined): void {
    if (previous) previous.nextFree = next;
    else this.head = next;
    if (next) next.previousFree = previous;
    else this.tail = previous;
  }
}
