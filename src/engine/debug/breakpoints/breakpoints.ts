// All the breakpoints of a debug session. They can be set before there is a program, and outlive a restart.
import type { Library } from '../../../compiler';
import type { AddressRange } from '../../../hardware/cpu/watch';
import { isRefusal } from '../../../kernel/fs/bytes';
import { ByMark } from '../../../kernel/observe/by-mark';
import { splitCondition } from '../../catalogue-names';
import type { MachinePlan } from '../../machine';
import { Expressions } from '../values/expressions';
import { Breakpoint, type BreakpointRequest } from './breakpoint';
import type { Programs, Site } from './sites';

export interface Placed {
  readonly breakpoint: Breakpoint;
  readonly site: Site;
}

/** The verified breakpoints, arranged for a run. It is replaced whenever they change. */
export interface BreakpointIndex {
  readonly byMark: ByMark<readonly Placed[]>;
  readonly byAddress: ReadonlyMap<number, readonly Placed[]>;
  readonly addresses: ReadonlySet<number>;
  readonly watching: readonly Placed[];
  readonly ranges: readonly AddressRange[];
}

/** For "TEXT" or "TEXT if CONDITION". A condition that is given apart must hold as well. */
export function requestByName(text: string, rest: Omit<BreakpointRequest, 'where'> = {}): BreakpointRequest {
  const { name, condition } = splitCondition(text);
  const both = condition !== undefined && rest.condition !== undefined;
  return {
    ...rest,
    where: { kind: 'name', name },
    condition: both ? `(${condition}) && (${rest.condition})` : (condition ?? rest.condition),
  };
}

export interface BreakpointSource {
  readonly index: BreakpointIndex;
}

export const NO_BREAKPOINTS: BreakpointSource = Object.freeze({ index: indexOf([]) });

export class Breakpoints implements BreakpointSource {
  readonly expressions: Expressions;
  index = NO_BREAKPOINTS.index;
  private readonly groups = new Map<string, Breakpoint[]>();
  private programs: Programs;
  private lastId = 0;

  constructor(
    library: Library,
    readonly keyOf: Programs['keyOf'] = (uri) => uri,
  ) {
    this.expressions = new Expressions(library);
    this.programs = { keyOf };
  }

  get isLoaded(): boolean {
    return this.programs.all !== undefined;
  }

  get all(): Breakpoint[] {
    return [...this.groups.values()].flat();
  }

  /** Replaces a group, such as the lines of one file. One that is asked for again keeps its id and its hits. */
  set(group: string, requests: readonly BreakpointRequest[]): Breakpoint[] {
    const earlier = [...(this.groups.get(group) ?? [])];
    const breakpoints = requests.map((request) => {
      const at = earlier.findIndex((each) => isSameRequest(each.request, request));
      if (at >= 0) return earlier.splice(at, 1)[0];
      const breakpoint = new Breakpoint(++this.lastId, request, this.expressions);
      breakpoint.place(this.programs);
      return breakpoint;
    });
    this.groups.set(group, breakpoints);
    this.index = indexOf(this.all);
    return breakpoints;
  }

  /** Places them all again, in the programs of a new run. */
  load({ programs }: MachinePlan): void {
    this.programs = { ...this.programs, all: [...programs.values()].map(({ debug }) => debug) };
    for (const breakpoint of this.all) breakpoint.place(this.programs);
    this.index = indexOf(this.all);
  }
}

function isSameRequest(one: BreakpointRequest, other: BreakpointRequest): boolean {
  const fieldsOf = ({ where, condition, hitCondition, logMessage }: BreakpointRequest): unknown[] => [
    ...[condition, hitCondition, logMessage],
    ...Object.values(where),
  ];
  const fields = fieldsOf(other);
  return fieldsOf(one).every((field, index) => field === fields[index]);
}

function indexOf(breakpoints: readonly Breakpoint[]): BreakpointIndex {
  const byMark = new ByMark<readonly Placed[]>();
  const byAddress = new Map<number, Placed[]>();
  const all = breakpoints.flatMap((breakpoint) =>
    isRefusal(breakpoint.site) ? [] : { breakpoint, site: breakpoint.site },
  );
  for (const placed of all) {
    const { kernel = [], guest = [] } = placed.site;
    for (const { mark } of kernel) byMark.set(mark, [...(byMark.get(mark) ?? []), placed]);
    for (const address of new Set(guest.map((place) => place.address))) {
      byAddress.set(address, [...(byAddress.get(address) ?? []), placed]);
    }
  }
  const watching = all.filter(({ site }) => site.watched);
  const ranges = watching.flatMap(({ site }) => site.watched?.range ?? []);
  return { byMark, byAddress, addresses: new Set(byAddress.keys()), watching, ranges };
}
