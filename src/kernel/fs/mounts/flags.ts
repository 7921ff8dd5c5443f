// The flags of a mount that the VFS itself obeys, whatever the file system. Being read-only is kept apart.
import { MOUNT } from '../../../abi/constants';
import type { FileSystem } from '../file-system';

const NAMES = {
  nosuid: MOUNT.MS_NOSUID,
  nodev: MOUNT.MS_NODEV,
  noexec: MOUNT.MS_NOEXEC,
  sync: MOUNT.MS_SYNCHRONOUS,
  noatime: MOUNT.MS_NOATIME,
};

export const MOUNT_FLAGS = Object.values(NAMES).reduce<number>((all, flag) => all | flag, 0);

export function mountFlagNames({ mountFlags }: FileSystem): string[] {
  return Object.entries(NAMES).flatMap(([name, flag]) => (mountFlags & flag ? name : []));
}
