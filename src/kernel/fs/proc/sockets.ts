// /proc/net, in Linux's columns.
import { swapLong, UNBOUND, type InternetAddress } from '../../net/address';
import { InternetSocket } from '../../net/internet';
import type { Network } from '../../net/network';
import { STATES } from '../../net/socket';
import { UnixSocket } from '../../net/unix';

const INTERNET_HEADING =
  '  sl  local_address rem_address   st tx_queue rx_queue tr tm->when retrnsmt   uid  timeout inode';
const UNIX_HEADING = 'Num       RefCount Protocol Flags    Type St Inode Path';
const ACCEPTS_CONNECTIONS = 0x10000;
const [UNCONNECTED, CONNECTED] = [1, 3];

const hex = (value: number, digits: number): string => value.toString(16).toUpperCase().padStart(digits, '0');
const endOf = ({ host, port }: InternetAddress): string => `${hex(swapLong(host), 8)}:${hex(port, 4)}`;

export function internetLines({ sockets }: Network, protocol: 'tcp' | 'udp'): string[] {
  const shown = [...sockets]
    .filter((socket) => socket instanceof InternetSocket)
    .filter(
      (socket) =>
        socket.protocol === protocol && (socket.isDatagram ? socket.ports.has(socket) : socket.state !== 'CLOSED'),
    );
  const lines = shown.map(({ local, remote, state, unsent, incoming, pending, uid, file }, index) =>
    [
      `${String(index).padStart(4)}: ${endOf(local)} ${endOf(remote ?? UNBOUND)} ${hex(STATES.indexOf(state) + 1, 2)}`,
      `${hex(unsent, 8)}:${hex(incoming.bytes + pending.length, 8)} 00:00000000 00000000`,
      `${String(uid).padStart(5)}        0 ${file?.inode.ino ?? 0}`,
    ].join(' '),
  );
  return [INTERNET_HEADING, ...lines];
}

export function unixLines({ sockets }: Network): string[] {
  const shown = [...sockets].filter((socket) => socket instanceof UnixSocket);
  const lines = shown.map(({ id, file, state, type, isConnected, local }) =>
    [
      `${hex(id, 16)}: ${hex(file?.count ?? 0, 8)} 00000000 ${hex(state === 'LISTEN' ? ACCEPTS_CONNECTIONS : 0, 8)}`,
      `${hex(type, 4)} ${hex(isConnected ? CONNECTED : UNCONNECTED, 2)} ${String(file?.inode.ino ?? 0).padStart(5)}`,
      ...(local.path === '' ? [] : [local.path.replaceAll('\0', '@')]),
    ].join(' '),
  );
  return [UNIX_HEADING, ...lines];
}
