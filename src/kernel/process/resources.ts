// What a process may use, and what it has used.
import { STACK_LIMIT } from '../../abi/address-space';
import { RESOURCES } from '../../abi/process-constants';
import { MAX_DESCRIPTORS } from '../fs/files/descriptors';

export interface Limit {
  readonly soft: number;
  readonly hard: number;
}

const UNLIMITED: Limit = { soft: Infinity, hard: Infinity };

/** Not even root can raise these. */
export const CEILINGS: Readonly<Partial<Record<number, number>>> = {
  [RESOURCES.RLIMIT_STACK]: STACK_LIMIT,
  [RESOURCES.RLIMIT_NOFILE]: MAX_DESCRIPTORS,
};

/** Never changed, so that a child can share its parent's. */
export class Limits {
  constructor(private readonly changed: ReadonlyMap<number, Limit> = new Map()) {
    Object.freeze(this);
  }

  of(resource: number): Limit {
    const ceiling = CEILINGS[resource];
    const usual = resource === RESOURCES.RLIMIT_CORE ? { soft: 0, hard: Infinity } : UNLIMITED;
    return this.changed.get(resource) ?? (ceiling === undefined ? usual : { soft: ceiling, hard: ceiling });
  }

  soft(resource: number): number {
    return this.of(resource).soft;
  }

  with(resource: number, limit: Limit): Limits {
    return new Limits(new Map(this.changed).set(resource, limit));
  }
}

export class Usage {
  /** Processor time, counted in instructions. */
  user = 0;
  system = 0;
  faults = 0;
  /** Those faults in which it had to sleep. */
  majorFaults = 0;
  sleeps = 0;
  preemptions = 0;
  mostPages = 0;

  get total(): number {
    return this.user + this.system;
  }

  add(other: Usage): this {
    this.user += other.user;
    this.system += other.system;
    this.faults += other.faults;
    this.majorFaults += other.majorFaults;
    this.sleeps += other.sleeps;
    this.preemptions += other.preemptions;
    this.mostPages = Math.max(this.mostPages, other.mostPages);
    return this;
  }
}
