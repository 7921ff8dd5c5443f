// The requests about the guest's disks: its files, and what follows a power cut.
import type { FileContents } from '../engine/inspect';

export type * from '../engine/inspect';

declare module './protocol' {
  interface ClientLaunchArguments {
    /** After a power cut the session waits, with `bachpoint/powerCut`, to be booted again or ended. */
    readonly offersReboot?: boolean;
  }

  interface Requests {
    /** A directory's entries or a file's text, as the kernel would find them now. */
    'bachpoint/file': { arguments: { path: string }; body: FileContents };
    'bachpoint/cutPower': { arguments: Record<string, never>; body: Record<string, never> };
    /** Runs the program again on the disks that a power cut has left. */
    'bachpoint/reboot': { arguments: { repair: boolean }; body: Record<string, never> };
  }

  interface Events {
    /** How many faults fsck finds on all the disks. The console has each of them. */
    'bachpoint/powerCut': { faults: number };
  }
}
