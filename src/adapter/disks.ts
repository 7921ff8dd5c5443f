// The guest's disks: its files while it runs, and fsck once the power has been cut.
import type { Machine, MachinePlan } from '../engine';
import type { Debugger } from '../engine/debug';
import { checkFileSystem, detectFileSystem, explainFindings, isRefusal, type Finding } from '../engine/disks';
import { fileInKernel } from '../engine/inspect';
import type { GuestConsole } from './guest-console';
import type { Handlers } from './handlers';

export function fileRequests(debug: Debugger): Handlers {
  return { 'bachpoint/file': ({ path }) => fileInKernel(debug.machine.kernel, String(path)) };
}

/** The disks as the machine has left them. */
export function disksOf(machine: Machine): MachinePlan['disks'] {
  return machine.plan.disks.map((disk) => ({ ...disk, storage: machine.storageOf(disk.unit) ?? disk.storage }));
}

/** A disk that has never had a file system is left out. */
export function checkDisks(machine: Machine, repair: boolean): { unit: number; findings: Finding[] }[] {
  return disksOf(machine)
    .filter(({ storage, mount }) => mount || !isRefusal(detectFileSystem(storage)))
    .map(({ unit, storage }) => ({ unit, findings: checkFileSystem(storage, { repair }) }));
}

/** Returns how many faults there are. The mark that any crash leaves is not one. */
export function reportDamage(machine: Machine, console: GuestConsole): number {
  let faults = 0;
  for (const { unit, findings } of checkDisks(machine, false)) {
    const damage = findings.filter(({ kind }) => kind !== 'not-clean');
    console.say(
      [`bachpoint: fsck of disk ${unit}:${damage.length > 0 ? '' : ' no damage'}`, ...explainFindings(damage)].join(
        '\n',
      ),
    );
    faults += damage.length;
  }
  return faults;
}
