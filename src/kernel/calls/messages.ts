import { ACCESS } from '../../abi/constants';
import { E, failed } from '../../abi/errors';
import { IPC_LIMITS, MESSAGE_COMMANDS, MSGINFO, MSQID_DS } from '../../abi/ipc';
import { decodeScalar, decodeStruct, encodeScalars, encodeStruct } from '../../abi/layout';
import { isRoot } from '../fs/permissions';
import { MessageQueue, msgput, msgtake } from '../ipc/keyed/messages';
import { ipcget } from '../ipc/keyed/objects';
import { control, CONTROLLING, GETTING, type Controls } from './ipc-control';
import { systemCall } from './system-call';

/** The long that comes before a message's bytes. */
const TYPE_SIZE = 8;

export const msgget = systemCall('msgget', GETTING, function* (trace, { ipc: { queues } }, _process, { key, flags }) {
  if (trace?.at('get')) yield;
  return yield* ipcget(queues, key, flags, { make: () => new MessageQueue(queues, key, flags) });
});

export const msgsnd = systemCall(
  'msgsnd',
  {
    table: 'ipc',
    listing: `
      copy the type and the bytes from the process
      find the queue, and check that it may be written
      send the message (msgput)                            @send
    `,
  },
  function* (trace, { ipc }, { space }, { id, message, count, flags }) {
    if (count > IPC_LIMITS.messageSize) return E.EINVAL;
    const bytes = yield* space.copyIn(message, TYPE_SIZE + count);
    if (failed(bytes)) return bytes;
    const type = decodeScalar('long', bytes);
    const queue = type > 0 ? ipc.queues.find(id, ACCESS.W_OK) : E.EINVAL;
    if (failed(queue)) return queue;
    if (trace?.at('send')) yield;
    return yield* msgput(queue, Object.freeze({ type, bytes: bytes.slice(TYPE_SIZE) }), flags);
  },
);

export const msgrcv = systemCall(
  'msgrcv',
  {
    table: 'ipc',
    listing: `
      find the queue, and check that it may be read
      get a message (msgtake)                              @receive
      copy its type and its bytes to the process           @copy
    `,
  },
  function* (trace, { ipc }, { space }, { id, message: address, count, type, flags }) {
    const queue = count < 2 ** 63 ? ipc.queues.find(id, ACCESS.R_OK) : E.EINVAL;
    if (failed(queue)) return queue;
    if (trace?.at('receive')) yield;
    const message = yield* msgtake(queue, { type, count, flags });
    if (failed(message)) return message;
    if (trace?.at('copy')) yield;
    const bytes = message.bytes.subarray(0, count);
    const error = yield* space.copyOut(address, encodeScalars('long', message.type));
    return error ?? (yield* space.copyOut(address + TYPE_SIZE, bytes)) ?? bytes.length;
  },
);

const CONTROLS: Controls<MessageQueue> = {
  statBySlot: MESSAGE_COMMANDS.MSG_STAT,
  usageInfo: MESSAGE_COMMANDS.MSG_INFO,
  statusSize: MSQID_DS.size,
  statusOf: ({ permission, lastSend, lastReceive, changeTime, bytes, messages, capacity }) =>
    encodeStruct(MSQID_DS, {
      msg_perm: permission,
      ...{ msg_stime: lastSend.time, msg_rtime: lastReceive.time, msg_ctime: changeTime },
      ...{ __msg_cbytes: bytes, msg_qnum: messages.length, msg_qbytes: capacity },
      ...{ msg_lspid: lastSend.pid, msg_lrpid: lastReceive.pid },
    }),

  informationOf({ all }, inUse) {
    const limits = { msgmax: IPC_LIMITS.messageSize, msgmnb: IPC_LIMITS.queueSize, msgmni: IPC_LIMITS.objects };
    const msgmap = all.reduce((sum, { messages }) => sum + messages.length, 0);
    const msgtql = all.reduce((sum, { bytes }) => sum + bytes, 0);
    return encodeStruct(MSGINFO, { ...limits, ...(inUse && { msgpool: all.length, msgmap, msgtql }) });
  },

  *change(queue, status) {
    const { msg_qbytes: capacity } = decodeStruct(MSQID_DS, status);
    if (capacity > (isRoot(queue.processes.caller.credentials) ? IPC_LIMITS.largestQueue : IPC_LIMITS.queueSize))
      return E.EPERM;
    queue.capacity = capacity;
    yield* queue.wakeSenders();
    return undefined;
  },
};

export const msgctl = systemCall('msgctl', CONTROLLING, (trace, { ipc }, process, args) =>
  control(trace, ipc.queues, process, args, CONTROLS),
);
