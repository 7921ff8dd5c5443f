// A call passes its number and up to six arguments in registers. It returns its result, or minus an error number.
import { CREDENTIAL_CALLS } from './credentials';
import type { SyscallDeclaration } from './declare';
import { FILE_CALLS } from './files';
import { IO_CALLS } from './io';
import { IPC_CALLS } from './ipc';
import { JOB_CALLS } from './jobs';
import { LAB_CALLS } from './lab';
import { MEMORY_CALLS } from './memory';
import { NAME_CALLS } from './names';
import { PROCESS_CALLS } from './processes';
import { READINESS_CALLS } from './readiness';
import { SIGNAL_CALLS } from './signals';
import { SOCKET_CALLS } from './sockets';
import { STATUS_CALLS } from './status';
import { STREAM_CALLS } from './streams';
import { VOLUME_CALLS } from './volumes';

export type { Meaning, Parameter, SyscallDeclaration } from './declare';

export const SYSCALLS = {
  ...FILE_CALLS,
  ...NAME_CALLS,
  ...STATUS_CALLS,
  ...VOLUME_CALLS,
  ...CREDENTIAL_CALLS,
  ...PROCESS_CALLS,
  ...MEMORY_CALLS,
  ...SIGNAL_CALLS,
  ...JOB_CALLS,
  ...IPC_CALLS,
  ...STREAM_CALLS,
  ...READINESS_CALLS,
  ...IO_CALLS,
  ...SOCKET_CALLS,
  ...LAB_CALLS,
};

export type SyscallName = keyof typeof SYSCALLS;

/** The C prototype of a call, without its semicolon. */
export function prototypeOf(name: string, call: SyscallDeclaration): string {
  const declare = (type: string, name: string): string => (type.endsWith('*') ? type + name : `${type} ${name}`);
  const named = Object.entries(call.parameters).slice(0, call.variadicAfter);
  const parameters = named.map(([name, { type }]) => declare(type, name));
  if (call.variadicAfter !== undefined) parameters.push('...');
  return declare(call.returns, `${call.cName ?? name}(${parameters.join(', ') || 'void'})`);
}
