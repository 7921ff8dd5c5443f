// One breakpoint: where it stands, and whether to stop when it is reached.
import { isRefusal, type Refusal } from '../../../kernel/fs/bytes';
import type { Position } from '../stop';
import { Unevaluable, Unset } from '../values/evaluator';
import { refusing, type Compiled, type Expressions, type Sight, type Standpoint } from '../values/expressions';
import { HitCount } from './hit-count';
import { findSite, type GuestPlace, type Programs, type Site, type Where } from './sites';

export interface BreakpointRequest {
  readonly where: Where;
  readonly condition?: string;
  readonly hitCondition?: string;
  /** Logs this, with each `{expression}` filled in, and does not stop. */
  readonly logMessage?: string;
}

/** A breakpoint has been reached, and its condition and hit count have let it through. */
export interface Hit {
  readonly breakpoint: Breakpoint;
  readonly logged?: string;
  /** Why its condition could not be evaluated. It then stops, so that the mistake is seen. */
  readonly problem?: string;
}

const PLACEHOLDER = /\{([^{}]+)\}/g;
/** Any address will do for the frame in which a condition is checked, before there is a real one. */
const TRIAL_FRAME = 0x1000;

export class Breakpoint {
  /** A refusal while it is unverified. */
  site: Site | Refusal = { refused: 'it has not been placed yet' };
  private isPlaced = false;
  private hitCount: HitCount | undefined;
  private loggedUpTo: Position = -1;
  /** By text and place, since a guest's names differ from place to place. */
  private readonly compiled = new Map<string, Compiled | Refusal>();

  constructor(
    readonly id: number,
    readonly request: BreakpointRequest,
    private readonly expressions: Expressions,
  ) {}

  /** Starts afresh, for a new run. */
  place(programs: Programs): void {
    const { where, hitCondition } = this.request;
    // A variable's address means nothing in a program that has been compiled again.
    const isStale = where.kind === 'variable' && this.isPlaced;
    const site = findSite(isStale ? { ...where, variable: undefined } : where, programs);
    this.isPlaced = true;
    const hitCount = hitCondition ? HitCount.parse(hitCondition) : undefined;
    this.hitCount = isRefusal(hitCount) ? undefined : hitCount;
    this.site = isRefusal(site) ? site : isRefusal(hitCount) ? hitCount : (this.check(site, programs) ?? site);
    this.loggedUpTo = -1;
    this.compiled.clear();
  }

  /** Going backwards, and where it has logged before, a log point is silent. */
  reach(site: Site, position: Position, forwards: boolean, standpoint: () => Standpoint): Hit | undefined {
    const { condition, logMessage } = this.request;
    if (logMessage && (!forwards || position <= this.loggedUpTo)) return undefined;
    const verdict = condition === undefined || this.judge(condition, site, standpoint());
    if (isRefusal(verdict)) return { breakpoint: this, problem: `its condition failed: ${verdict.refused}` };
    if (!verdict || (this.hitCount && !this.hitCount.passes(position, forwards))) return undefined;
    if (!logMessage) return { breakpoint: this };
    this.loggedUpTo = position;
    const logged = logMessage.replace(PLACEHOLDER, (_, text: string) => {
      const here = standpoint();
      const compiled = this.compile(text, site, here);
      const shown = isRefusal(compiled) ? compiled : refusing(() => compiled.show(here));
      return isRefusal(shown) ? `<${shown.refused}>` : shown.value;
    });
    return { breakpoint: this, logged };
  }

  private judge(condition: string, site: Site, standpoint: Standpoint): boolean | Refusal {
    const compiled = this.compile(condition, site, standpoint);
    try {
      return isRefusal(compiled) ? compiled : compiled.holds(standpoint);
    } catch (error) {
      if (!(error instanceof Unevaluable)) throw error;
      // `syscall if path == "f"` means the calls that have a path.
      return error instanceof Unset && site.kernel?.length !== 1 ? false : { refused: error.message };
    }
  }

  private compile(text: string, { formats }: Site, { guest }: Standpoint): Compiled | Refusal {
    const key = formats ? text : `${guest?.frame?.symbol?.unit.uri} ${guest?.frame?.pc} ${text}`;
    const compiled = this.compiled.get(key) ?? this.expressions.compile(text, formats ? { formats } : { guest });
    this.compiled.set(key, compiled);
    return compiled;
  }

  private check(site: Site, programs: Programs): Refusal | undefined {
    const { condition, logMessage = '' } = this.request;
    const logged = [...logMessage.matchAll(PLACEHOLDER)].map(([, text]) => text);
    const sight = this.trialSight(site, programs);
    for (const text of condition === undefined ? logged : [condition, ...logged]) {
      const compiled = this.expressions.compile(text, sight);
      const what = text === condition ? 'the condition' : `{${text}}`;
      if (isRefusal(compiled)) return { refused: `in ${what}: ${compiled.refused}` };
    }
    return undefined;
  }

  private trialSight({ formats, guest }: Site, { all = [] }: Programs): Sight {
    const { where } = this.request;
    if (guest) return sightAt(guest[0]);
    if (where.kind !== 'variable') return { formats };
    const { pc = 0, symbol } = where.variable?.frame ?? {};
    const debug = all.find((each) => each.functionAt(pc) === symbol) ?? all.at(0);
    return debug ? sightAt({ debug, address: pc }) : {};
  }
}

function sightAt({ debug, address }: GuestPlace): Sight {
  const symbol = debug.functionAt(address);
  const frame = { pc: address, symbol, framePointer: TRIAL_FRAME, identity: TRIAL_FRAME, damaged: false };
  return { guest: { pid: 0, debug, frame, read: (_, length) => new Uint8Array(length).fill(1, 0, 1) } };
}
