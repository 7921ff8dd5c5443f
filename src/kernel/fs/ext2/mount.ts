import type { BlockDevice } from '../../block/device';
import { algorithm } from '../../observe/algorithm';
import { integer } from '../../observe/formats';
import { isRefusal } from '../bytes';
import type { InodeTable } from '../inodes/inode-table';
import { Ext2FileSystem } from './file-system';
import { hasMountLimit, STATE, whyReadOnly } from './format';
import { parseOptions } from './options';
import { readDescriptors, readSuperblock } from './superblock';

export const readSuper = algorithm(
  {
    name: 'ext2_read_super',
    summary: 'Reads what a mount keeps in memory, and marks the disk as in use, so that a crash leaves it marked.',
    table: 'groups',
    values: { dev: integer, mounts: integer },
    listing: `
      algorithm ext2_read_super(dev, options)
          read the superblock, and check it (bread)          @superblock
          read the group descriptors likewise (bread)        @descriptors
          if it has a feature that we cannot write
              allow only reading                             @later-feature
          if it is to be written
              if it is not clean, or has had errors
                  warn that it needs fsck                    @not-clean
              else if it is long since it was checked
                  suggest fsck                               @check-due
              count the mount, mark it not clean (bwrite)    @mark
          return the mounted volume                          @return
    `,
    situations: {
      'later-feature': 'Its files can be read without knowing the feature, but a write could break it.',
      'not-clean': 'Its bitmaps may call free what is in use, as they are written only now and then.',
      'check-due': 'Damage can go unseen, so the superblock may ask for a check after so many mounts or so long.',
    },
  },
  function* (trace, inodes: InodeTable, device: BlockDevice, readOnly: boolean, optionText: string) {
    const { cache, notices, scheduler } = inodes;
    const { dev } = device;
    const hint = (topic: string, text: string): void =>
      notices.hint(`${topic}-${dev}`, `The disk on device ${dev} ${text}.`);
    if (trace?.enter({ dev })) yield;
    if (trace?.at('superblock')) yield;
    const superblock = yield* readSuperblock(cache, device);
    if (isRefusal(superblock)) return superblock;
    const options = parseOptions(optionText, superblock);
    if (isRefusal(options)) return options;
    if (trace?.at('descriptors', { mounts: superblock.mounts })) yield;
    const groups = yield* readDescriptors(cache, dev, superblock);
    if (isRefusal(groups)) return groups;
    // Linux keeps only the groups' counts up to date.
    superblock.freeBlocks = groups.reduce((sum, group) => sum + group.freeBlocks, 0);
    superblock.freeInodes = groups.reduce((sum, group) => sum + group.freeInodes, 0);

    const fs = new Ext2FileSystem(inodes, device, readOnly, superblock, groups, options);
    if (!readOnly && whyReadOnly(superblock)) {
      if (trace?.at('later-feature')) yield;
      hint('read-only', `is mounted read-only: ${whyReadOnly(superblock)}`);
      fs.readOnly = true;
    }
    if (!fs.readOnly) {
      const { state, mounts, maxMounts, checkTime, checkInterval } = superblock;
      const { date } = scheduler.clock;
      if (state !== STATE.clean) {
        if (trace?.at('not-clean')) yield;
        const fault = state & STATE.errors ? 'has had errors' : 'was not unmounted cleanly';
        hint('unclean', `${fault}. "bachpoint fsck --repair" makes it safe to write to`);
      } else if (
        (hasMountLimit(superblock) && mounts >= maxMounts) ||
        (checkInterval > 0 && date >= checkTime + checkInterval)
      ) {
        if (trace?.at('check-due')) yield;
        hint(
          'check-due',
          `is due for a check, by its own superblock (mount count ${mounts}). Run "bachpoint fsck --repair"`,
        );
      }
      if (trace?.at('mark')) yield;
      yield* fs.markInUse();
    }
    device.explainer = fs;
    if (trace?.at('return')) yield;
    return fs;
  },
);
