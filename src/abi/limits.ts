// What a guest can make the host hold outside the machine's memory, in the whole machine. A table that a setting sizes
// needs no limit here. docs/limits.md states them for users.

const MIB = 2 ** 20;

export const MACHINE_LIMITS = {
  /** Bytes of the disks that one run has written to. Writing to the same place again takes no more. */
  writtenBytes: 1024 * MIB,
  /** Bytes in all sockets, with so much more for each socket and each message. */
  socketBytes: 128 * MIB,
  /** Bytes in all System V message queues, with so much more for each message. */
  messageBytes: 64 * MIB,
  semaphores: 1_000_000,
  fileLocks: 4096,
  /** Open streams of /dev/loop. */
  streams: 256,
  epollInterests: 65_536,
  /** Pages and regions that forks have handed to the living processes, beyond which there is no other. */
  pageTableEntries: 4_000_000,
  /** Hints, and reports of faults: so many of each. */
  notices: 100,
} as const;

/** What a message is charged beyond its bytes, so that empty ones cannot pile up for ever. */
export const MESSAGE_COST = 256;
