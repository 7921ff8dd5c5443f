import type { Format } from '../observe/formats';
import type { Socket } from './socket';

export const socketValue: Format<Socket> = {
  datum: (socket) => socket.id,
  text: (socket) => socket.title,
  row: (socket) => ({ table: 'sockets', id: String(socket.id) }),
};
