// Gathers what the pragmas and the user ask for. The user has the last word.
import { folderOf, resolveUri, type Diagnostic, type Location, type Pragma } from '../../compiler';
import { isRefusal, type Refusal } from '../../kernel/fs/bytes';
import type { Settings } from '../settings';
import type { LaunchHost, NamedBy } from './host';
import { interpretPragma } from './pragmas';
import type { DiskRequest, FileRequest, Setup } from './setup';

/** A request, with the pragma that made it unless the user did. */
export type Asked<Request> = Request & { readonly location?: Location };

const MAX_PROGRAMS = 256;

export class Requests {
  readonly diagnostics: Diagnostic[] = [];
  machine: Partial<Settings> = {};
  readonly disks = new Map<number, Asked<DiskRequest>>();
  readonly copy: Asked<FileRequest>[] = [];
  readonly programs: Asked<FileRequest>[] = [];
  readonly breakpoints: Asked<{ text: string }>[] = [];

  constructor(
    readonly host: LaunchHost,
    pragmas: readonly Pragma[],
    fromUser: Setup,
  ) {
    for (const pragma of pragmas) {
      const setup = interpretPragma(pragma);
      if (isRefusal(setup)) this.refuse(setup, pragma);
      else this.add(setup, pragma.location);
    }
    this.add(fromUser, undefined);
    const extra = this.programs.at(MAX_PROGRAMS);
    if (extra) this.refuse({ refused: `a run can install at most ${MAX_PROGRAMS} programs` }, extra);
  }

  refuse({ refused }: Refusal, { location }: Asked<object> = {}): undefined {
    this.diagnostics.push({ severity: 'error', message: refused, location, notes: [] });
    return undefined;
  }

  /** A pragma's path starts from its file's folder. */
  locate(path: string, { location }: Asked<object>): [uri: string, namedBy: NamedBy] {
    return location ? [resolveUri(folderOf(location.source.uri), path), 'source'] : [this.host.uriOf(path), 'user'];
  }

  private add({ machine, disks = [], copy = [], programs = [], breakpoints = [] }: Setup, location?: Location): void {
    this.machine = { ...this.machine, ...machine };
    for (const disk of disks) {
      const earlier = this.disks.get(disk.unit);
      const overrides = earlier?.location && !location;
      if (earlier && !overrides) this.refuse({ refused: `disk ${disk.unit} is attached twice` }, { location });
      this.disks.set(disk.unit, { ...disk, location });
    }
    this.copy.push(...copy.map((request) => ({ ...request, location })));
    this.programs.push(...programs.map((request) => ({ ...request, location })));
    this.breakpoints.push(...breakpoints.map((text) => ({ text, location })));
  }
}
