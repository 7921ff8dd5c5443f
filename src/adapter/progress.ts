import { LongWork } from '../host/progress';
import type { Client } from './client';
import type { Send } from './handlers';
import type { Pacing } from './host';

/** Shows long work as the protocol's progress, to a client that has asked for that. */
export function progressFor(client: Client, send: Send, pacing: Pacing): LongWork {
  let started = 0;
  let progressId: string | undefined;
  const show = (text?: string): void => {
    const message = text && client.words.translate(text);
    if (!client.showsProgress) return;
    if (progressId === undefined) {
      progressId = String(++started);
      send('progressStart', { progressId, title: 'Bachpoint', message });
    } else {
      send(text === undefined ? 'progressEnd' : 'progressUpdate', { progressId, message });
      if (text === undefined) progressId = undefined;
    }
  };
  return new LongWork(() => pacing.now(), show);
}
