import { STAT } from '../../abi/constants';
import { printable } from '../../abi/text';
import { majorOf, minorOf } from '../fs/files/devices';
import type { FileTable } from '../fs/files/file-table';
import type { OpenFile } from '../fs/files/open-file';
import { counted, integer, listOf, words } from '../observe/formats';
import type { Subsystem } from '../observe/subsystem';
import { table, type Detail } from '../observe/table';
import { blockio } from './disk';
import { physio } from './raw';
import { devopen, type DeviceSwitches } from './switch';

type Subject = { readonly devices: DeviceSwitches; readonly files: FileTable };

const SWITCHES = [
  { type: 'block', title: 'Block switch', mode: STAT.S_IFBLK, icon: 'database' },
  { type: 'character', title: 'Character switch', mode: STAT.S_IFCHR, icon: 'terminal' },
] as const;

const idOf = (type: string, major: number): string => `${type} ${major}`;
const inOrder = <Entry>(entries: Map<number, Entry>): [number, Entry][] => [...entries].sort(([a], [b]) => a - b);

const deviceTable = table({
  name: 'devices',
  title: 'Devices',
  summary: 'The block and character device switches: a driver for each major number.',
  columns: {
    type: [words, 'its switch: block or character'],
    major: [integer, 'its place in that switch'],
    driver: [words, 'its name'],
    minors: [listOf(integer), 'the minor numbers that are open'],
    files: [listOf(integer), 'the open files that go to it'],
  },

  rows: ({ devices, files }: Subject) =>
    SWITCHES.flatMap(({ type, mode, icon }) =>
      inOrder(devices[type]).map(([major, { name }]) => {
        const open = files.entries.filter(({ inode }) => inode.type === mode && majorOf(inode.rdev) === major);
        const minors = [...new Set(open.map(({ inode }) => minorOf(inode.rdev)))].sort((a, b) => a - b);
        return {
          id: idOf(type, major),
          label: `${major} ${name}`,
          description: counted(open.length, 'open file'),
          icon,
          cells: { type, major, driver: name, minors, files: open.map((file) => file.slot) },
          details: open.length > 0 ? () => open.map(detailOf) : undefined,
        };
      }),
    ),

  tree: ({ devices }) =>
    SWITCHES.map(({ type, title }) => ({
      id: type,
      label: title,
      open: true,
      children: inOrder(devices[type]).map(([major]) => ({ id: String(major), row: idOf(type, major) })),
    })),
});

function detailOf({ inode, slot }: OpenFile): Detail {
  return { label: `minor ${minorOf(inode.rdev)}`, description: `open file ${slot} ${printable(inode.path ?? '')}` };
}

export const DEVICES: Subsystem<Subject> = {
  name: 'devices',
  title: 'Devices',
  summary:
    'A special file holds no data, only the numbers of a driver and of one of its units. A disk has two: /dev/dskN ' +
    'goes through the buffer cache, and /dev/rdskN around it.',
  routines: [devopen, blockio, physio],
  tables: [deviceTable],
  invariants: [
    {
      rule: 'Every open device has a driver in its switch.',
      atRest: true,
      *violations({ devices, files }) {
        for (const { inode, channel, slot } of files.entries) {
          const entries = inode.type === STAT.S_IFBLK ? devices.block : devices.character;
          if (inode.isDevice && !(channel && entries.has(majorOf(inode.rdev)))) yield `open file ${slot}`;
        }
      },
    },
  ],
};
