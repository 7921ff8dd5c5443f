// Disks outside a running machine, for the front ends: making, reading and checking them.
export { printable, toGuestText, toHostText } from '../abi/text';
export { type BlockSource, Storage } from '../hardware/storage';
export * from '../kernel/fs/tools';
