// What the page knows: the user's choices, the run's status, and the model of the diagram that is showing.
import type { DiagramAnswer, DiagramName } from '../../adapter/protocol-diagrams';
import { drawingOf } from '../diagrams';
import type { FromPage, RunStatus, ToPage } from '../messages';
import type { Action } from '../scene/scene';

/** What outlasts the page, which is destroyed whenever it is hidden. */
export interface Choices {
  name: DiagramName;
  follow: boolean;
}

export interface Host {
  postMessage(message: FromPage): void;
  getState(): Choices | undefined;
  setState(choices: Choices): void;
}

interface History {
  readonly latest: DiagramAnswer;
  /** The same diagram at the last stop before that at which it was seen. */
  readonly before?: DiagramAnswer;
}

export class Store {
  status: RunStatus = { state: 'idle', run: '' };
  failure?: string;
  readonly choices: Choices;
  private options: Partial<Record<DiagramName, Record<string, unknown>>> = {};
  private readonly histories = new Map<DiagramName, History>();
  /** Only the answer to the latest query is of use. */
  private ticket = 0;
  /** The next stop is one that the user chose on the timeline, which must not move under the pointer. */
  private travelling = false;

  constructor(
    private readonly host: Host,
    private readonly onChange: () => void,
  ) {
    this.choices = host.getState() ?? { name: 'buffers', follow: true };
  }

  get shown(): History | undefined {
    return this.histories.get(this.choices.name);
  }

  get shownOptions(): object {
    return this.options[this.choices.name] ?? {};
  }

  receive(message: Exclude<ToPage, { kind: 'translations' }>): void {
    if (message.kind === 'status') this.enter(message.status);
    else if (message.ticket !== this.ticket) return;
    else if (message.kind === 'failure') this.failure = message.message;
    else this.accept(message.answer);
    this.onChange();
  }

  choose(choices: Partial<Choices>): void {
    this.host.setState(Object.assign(this.choices, choices));
    this.ask(this.choices.follow);
    this.onChange();
  }

  act(action: Action): void {
    if (action.kind === 'reveal') return this.send(action);
    if (this.status.state !== 'stopped') return;
    this.options[this.choices.name] = { ...this.shownOptions, ...action.options };
    if (action.kind === 'set') return this.ask(false);
    this.travelling = true;
    this.host.setState(Object.assign(this.choices, { follow: false }));
    this.send({ kind: 'travel', step: action.step });
  }

  send(message: FromPage): void {
    this.host.postMessage(message);
  }

  private enter(status: RunStatus): void {
    const before = this.status;
    this.status = status;
    if (status.state !== 'idle' && status.run !== before.run) {
      this.histories.clear();
      this.options = {};
    }
    if (status.state !== 'stopped') return;
    if (!this.travelling) this.dropFleetingOptions();
    this.travelling = false;
    this.ask(this.choices.follow);
  }

  private dropFleetingOptions(): void {
    for (const [name, options] of Object.entries(this.options)) {
      for (const option of drawingOf(name as DiagramName).fleeting ?? []) options[option] = undefined;
    }
  }

  private ask(follow: boolean): void {
    if (this.status.state !== 'stopped') return;
    this.send({
      kind: 'query',
      ticket: ++this.ticket,
      query: { name: this.choices.name, follow, options: this.options },
    });
  }

  private accept(answer: DiagramAnswer): void {
    const { latest, before } = this.histories.get(answer.name) ?? {};
    this.histories.set(answer.name, { latest: answer, before: latest?.step === answer.step ? before : latest });
    this.host.setState(Object.assign(this.choices, { name: answer.name }));
    this.failure = undefined;
  }
}
