// A system call's arguments and result, written as strace writes them.
import { FCNTL, STAT } from '../../abi/constants';
import { failed, type Errno } from '../../abi/errors';
import { decodeScalar, decodeStruct, type Struct } from '../../abi/layout';
import { signalNumbered } from '../../abi/signals';
import { STAT_STRUCT } from '../../abi/structs';
import { SYSCALLS, type Meaning, type SyscallDeclaration, type SyscallName } from '../../abi/syscalls';
import { quoted, textOfBytes } from '../../abi/text';
import type { AddressSpace } from '../../kernel/memory/address-space';
import { address, octal, oneOf } from '../../kernel/observe/formats';
import type { Frame } from '../../kernel/observe/probe';

const SHOWN_BYTES = 32;

function declarationOf({ routine }: Frame): SyscallDeclaration {
  return SYSCALLS[routine.name as SyscallName];
}

/** What the call fills in is shown once it has returned `result`, and as an address until then. */
export function describeArguments(frame: Frame, space: AddressSpace, result?: number | Errno): string {
  const { routine, values } = frame;
  const parameters = Object.entries(declarationOf(frame).parameters);
  const filled = result === undefined || failed(result) ? undefined : result;
  const texts = parameters.map(([name, { meaning }], index) => {
    const value = values[name];
    if (value === undefined) return '?';
    const next = Number(values[parameters.at(index + 1)?.[0] ?? '']);
    const contents = typeof value === 'number' ? describeContents(meaning, space, value, next, filled) : undefined;
    return contents ?? routine.values[name].text(value as never);
  });
  const omitsMode = ['open', 'openat'].includes(routine.name) && !(Number(values.flags) & FCNTL.O_CREAT);
  return texts.slice(0, omitsMode ? -1 : undefined).join(', ');
}

export function describeResult(frame: Frame, result: number | Errno): string {
  if (failed(result)) return `-1 ${result.name} (${result.text})`;
  const { returns } = declarationOf(frame);
  if (returns === 'void *') return address.text(result);
  return returns === 'mode_t' ? octal(result) : String(result);
}

function describeContents(
  meaning: Meaning,
  space: AddressSpace,
  value: number,
  next: number,
  result?: number,
): string | undefined {
  const read = <Text>(length: number, describe: (bytes: Uint8Array) => Text): Text | undefined => {
    const bytes = space.peek(value, length);
    return bytes && describe(bytes);
  };
  const text = (count: number): string | undefined =>
    read(Math.min(count, SHOWN_BYTES), (bytes) => quoted(textOfBytes(bytes)) + (count > SHOWN_BYTES ? '...' : ''));
  const struct = (type: Struct): string | undefined => read(type.size, (bytes) => describeStruct(type, bytes));

  if (meaning === 'mode') return describeMode(value);
  if (meaning === 'bytes-in') return text(next);
  if (typeof meaning === 'object' && 'reads' in meaning) return struct(meaning.reads);
  if (result === undefined) return undefined;
  if (meaning === 'bytes-out') return text(result);
  if (meaning === 'descriptor-pair')
    return read(8, (bytes) => `[${decodeScalar('int', bytes)}, ${decodeScalar('int', bytes, 4)}]`);
  if (meaning === 'wait-status' && result > 0)
    return read(4, (bytes) => `[{${describeStatus(decodeScalar('int', bytes))}}]`);
  return typeof meaning === 'object' && 'fills' in meaning ? struct(meaning.fills) : undefined;
}

function describeMode(mode: number): string {
  const type = mode & STAT.S_IFMT;
  return type === 0 ? octal(mode) : `${oneOf(STAT).text(type)}|${octal(mode & ~STAT.S_IFMT)}`;
}

function describeStruct(type: Struct, bytes: Uint8Array): string {
  if (type.tag === STAT_STRUCT.tag) {
    const status = decodeStruct(STAT_STRUCT, bytes);
    return `{st_mode=${describeMode(status.st_mode)}, st_size=${status.st_size}, ...}`;
  }
  const numbers = Object.entries(decodeStruct(type, bytes)).filter(([, value]) => typeof value === 'number');
  return `{${numbers.map((field) => field.join('=')).join(', ')}}`;
}

function describeStatus(status: number): string {
  const signal = status & 0x7f;
  if (signal === 0) return `WIFEXITED(s) && WEXITSTATUS(s) == ${status >> 8}`;
  return `WIFSIGNALED(s) && WTERMSIG(s) == ${signalNumbered(signal)?.name ?? signal}`;
}
