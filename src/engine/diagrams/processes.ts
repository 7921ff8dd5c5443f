// The process tree, and the pipes between the processes.
import { printable } from '../../abi/text';
import { OpenFile } from '../../kernel/fs/files/open-file';
import { inodeId } from '../../kernel/fs/inodes/inode';
import { Pipe } from '../../kernel/ipc/pipe';
import { processTable } from '../../kernel/process/table';
import { cellsOf, isAlgorithm, markedValue, type Diagram } from './diagram';

export interface PipeEnd {
  readonly pipe: string;
  readonly fd: number;
  readonly readable: boolean;
  readonly writable: boolean;
}

export interface ProcessRow {
  readonly pid: number;
  readonly ppid: number;
  readonly name: string;
  readonly state: string;
  readonly waitingFor: string | null;
  readonly pgid: number;
  readonly sid: number;
  readonly foreground: boolean;
  readonly pending: readonly string[];
  readonly blocked: readonly string[];
  readonly caught: readonly string[];
  readonly ends: readonly PipeEnd[];
}

export interface ProcessesModel {
  /** Oldest first. */
  readonly processes: readonly ProcessRow[];
  readonly pipes: readonly {
    readonly id: string;
    readonly ino: number;
    readonly title: string;
    readonly buffered: number;
  }[];
  readonly current: { readonly pid?: number; readonly pipe?: string };
}

/** These run on behalf of every other part of the kernel, whose diagram should stay. */
const PLUMBING = ['sleep', 'wakeup', 'swtch'];

const idOf = ({ inode }: Pipe): string => inodeId(inode.dev, inode.ino);

export const processes: Diagram<ProcessesModel> = {
  fits: (frame) => ['processes', 'pipes'].includes(frame.routine.table ?? '') && !isAlgorithm(frame, ...PLUMBING),

  model({ kernel, frames }) {
    const pipes = new Set<Pipe>();
    const rows = cellsOf<Omit<ProcessRow, 'ends'>>(processTable, kernel).map((row) => {
      const descriptors = kernel.processes.get(row.pid)?.descriptors.entries() ?? [];
      const ends = descriptors.flatMap(({ fd, file: { channel, readable, writable } }) => {
        if (!(channel instanceof Pipe)) return [];
        pipes.add(channel);
        return { pipe: idOf(channel), fd, readable, writable };
      });
      return { ...row, name: printable(row.name), ends };
    });
    const pipe = markedValue(frames, OpenFile)?.channel;
    return {
      processes: rows,
      pipes: [...pipes].map((each) => ({
        id: idOf(each),
        ino: each.inode.ino,
        title: each.title,
        buffered: each.data.length,
      })),
      current: {
        pid: frames.at(0)?.pid ?? kernel.scheduler.current?.pid,
        pipe: pipe instanceof Pipe ? idOf(pipe) : undefined,
      },
    };
  },
};
