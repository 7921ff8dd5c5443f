// Carries the guest's output, and our own words, to the client: in order, in few events, and at a rate it can take.
import type { OutputStream } from '../engine';
import type { Phrasebook } from '../l10n/phrasebook';
import type { Send } from './handlers';

/** A guest that prints faster than this is made to wait, as it would be by a slow terminal. */
const CHARACTERS_PER_MILLISECOND = 2000;
/** What an event costs the client, as so many characters. */
const EVENT_COST = 400;
/** And what a line does, which a terminal must scroll for. */
const LINE_COST = 40;
const BURST_MILLISECONDS = 100;

type Channel = OutputStream | 'console';

export class GuestConsole {
  /** A character may be split between two writes. */
  private readonly decoders = new Map<OutputStream, TextDecoder>();
  private pending: { channel: Channel; text: string }[] = [];
  private pendingCost = 0;
  /** When the client will have caught up. */
  private busyUntil = 0;
  private atLineStart = true;

  constructor(
    private readonly send: Send,
    private readonly words: Phrasebook,
    private readonly hasTerminal: boolean,
    private readonly now: () => number,
  ) {}

  /** Enough has gathered to be sent without waiting for more. */
  get isFull(): boolean {
    return this.pendingCost >= CHARACTERS_PER_MILLISECOND * BURST_MILLISECONDS;
  }

  write(stream: OutputStream, bytes: Uint8Array): void {
    const decoder = this.decoders.get(stream) ?? new TextDecoder('utf-8', { ignoreBOM: true });
    this.decoders.set(stream, decoder);
    this.add(this.hasTerminal ? 'terminal' : stream, decoder.decode(bytes, { stream: true }));
  }

  /** Our own words go to the Debug Console, and to the terminal too, since that is what the user has open. */
  say(english: string): void {
    this.quote(this.words.translate(english));
  }

  /** As `say`, for text that is not to be translated. */
  quote(text: string): void {
    this.add('console', `${text}\n`);
    this.addTerminalLine(text);
  }

  tellTerminal(english: string): void {
    this.addTerminalLine(this.words.translate(english));
  }

  /** Returns how many milliseconds the guest should wait before it runs on. */
  flush(): number {
    for (const { channel, text } of this.pending) {
      if (channel === 'terminal') this.send('bachpoint/output', { text });
      else this.send('output', { category: channel, output: text });
    }
    const now = this.now();
    this.busyUntil = Math.max(this.busyUntil, now) + this.pendingCost / CHARACTERS_PER_MILLISECOND;
    this.pending = [];
    this.pendingCost = 0;
    return Math.max(0, this.busyUntil - now - BURST_MILLISECONDS);
  }

  /** Gives up on the rest of any character that is half written. */
  end(): void {
    for (const [stream, decoder] of this.decoders) this.add(this.hasTerminal ? 'terminal' : stream, decoder.decode());
  }

  private addTerminalLine(text: string): void {
    if (this.hasTerminal) this.add('terminal', `${this.atLineStart ? '' : '\n'}${text}\n`.replaceAll('\n', '\r\n'));
  }

  private add(channel: Channel, text: string): void {
    if (text === '') return;
    if (channel === 'terminal') this.atLineStart = text.endsWith('\n');
    // With a terminal the two channels are shown apart, so their order does not matter.
    const last = this.hasTerminal ? this.pending.find((each) => each.channel === channel) : this.pending.at(-1);
    if (last?.channel === channel) last.text += text;
    else this.pending.push({ channel, text });
    this.pendingCost += text.length + LINE_COST * linesIn(text) + (last?.channel === channel ? 0 : EVENT_COST);
  }
}

function linesIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
