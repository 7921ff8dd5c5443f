// Puts the adapter's answers into the client's language. Names, ids and `bachpoint/state` are the same in all.
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { Explanation, Shown, TreeLine } from '../engine/debug';
import type { Phrasebook } from '../l10n/phrasebook';
import type { AllEvents, Body, RequestName } from './handlers';
import type { ViewNode } from './protocol';

/** A label such as "2 more", "/home/data" or "free" names a process, a file or an algorithm. */
const NAME = /^[\d/]|^[a-z][\w-]*$/;
/** The fields of the diagrams' models that hold sentences of the kernel's. */
const MODEL_PROSE = ['contents', 'waitingFor', 'title', 'why', 'situation'];
/** The titles of stops that are one word, and yet not the name of a routine. */
const TITLES = ['breakpoint', 'deadlock', 'panic'];

type Translators<Bodies> = {
  readonly [Name in keyof Bodies]?: (body: Bodies[Name], words: Phrasebook) => Bodies[Name];
};

const RESPONSES: Translators<{ [Name in RequestName]: Body<Name> }> = {
  initialize: (capabilities, words) => ({
    ...capabilities,
    exceptionBreakpointFilters: capabilities?.exceptionBreakpointFilters?.map((filter) =>
      translateFields(filter, words, 'label', 'description'),
    ),
  }),
  setBreakpoints: translateBreakpoints,
  setFunctionBreakpoints: translateBreakpoints,
  setDataBreakpoints: translateBreakpoints,
  setExceptionBreakpoints: (body, words) => translateBreakpoints({ breakpoints: body?.breakpoints ?? [] }, words),
  // Where it can persist, its description is the text of a breakpoint.
  dataBreakpointInfo: (info, words) => (info.canPersist ? info : translateFields(info, words, 'description')),
  threads: ({ threads }, words) => ({
    threads: threads.map(({ id, name }) => ({
      id,
      name: name.replace(/^\D.*|(?<= \().*(?=\)$)/, (state) => words.translate(state)),
    })),
  }),
  stackTrace: (body, words) => ({
    ...body,
    stackFrames: body.stackFrames.map((frame) =>
      frame.name.startsWith('<') ? translateFields(frame, words, 'name') : frame,
    ),
  }),
  scopes: ({ scopes }, words) => ({ scopes: scopes.map((scope) => translateFields(scope, words, 'name')) }),
  exceptionInfo: (info, words) => {
    const { title, text } = translateExplanation({ title: info.exceptionId, text: info.description ?? '' }, words);
    return { ...info, exceptionId: title, description: text };
  },
  'bachpoint/views': ({ views }, words) => ({
    views: Object.fromEntries(Object.entries(views).map(([table, lines]) => [table, translateLines(lines, words)])),
  }),
  'bachpoint/details': ({ nodes }, words) => ({ nodes: translateLines(nodes, words) }),
  'bachpoint/answer': (answer, words) => translateFields(answer, words, 'why'),
  'bachpoint/diagram': translateModel,
};

const EVENTS: Translators<AllEvents> = {
  breakpoint: (body, words) => ({ ...body, breakpoint: translateFields(body.breakpoint, words, 'message') }),
  'bachpoint/question': (question, words) => translateFields(question, words, 'text'),
};

export function translateResponse(command: string, body: unknown, words: Phrasebook): unknown {
  const translate = words.isEnglish ? undefined : RESPONSES[command as RequestName];
  return translate ? translate(body as never, words) : body;
}

export function translateEvent<Name extends keyof AllEvents>(
  name: Name,
  body: AllEvents[Name],
  words: Phrasebook,
): AllEvents[Name] {
  return EVENTS[name]?.(body, words) ?? body;
}

export function translateExplanation({ title, text }: Explanation, words: Phrasebook): Explanation {
  const isName = NAME.test(title) && !TITLES.includes(title);
  return { title: isName ? title : words.translate(title), text: words.translate(text) };
}

export function translateShown(shown: Shown, words: Phrasebook): Shown {
  const { name, value, prose = [] } = shown;
  return {
    ...shown,
    name: prose.includes('name') ? translateLabel(name, words) : name,
    value: prose.includes('value') ? words.translate(value) : value,
  };
}

function translateLabel(label: string, words: Phrasebook): string {
  return NAME.test(label) ? label : words.translate(label);
}

function translateFields<Key extends string, Value extends { readonly [Each in Key]?: string }>(
  value: Value,
  words: Phrasebook,
  ...keys: Key[]
): Value {
  const entries = keys.flatMap((key) => (value[key] === undefined ? [] : [[key, words.translate(value[key])]]));
  return { ...value, ...Object.fromEntries(entries) };
}

function translateBreakpoints(
  { breakpoints }: { breakpoints: Dap.Breakpoint[] },
  words: Phrasebook,
): { breakpoints: Dap.Breakpoint[] } {
  return { breakpoints: breakpoints.map((breakpoint) => translateFields(breakpoint, words, 'message')) };
}

function translateLines(lines: readonly TreeLine[], words: Phrasebook): ViewNode[] {
  return lines.map((line) => ({
    ...translateFields(line, words, 'description', 'changed'),
    label: line.verbatim ? line.label : translateLabel(line.label, words),
    children: line.children && translateLines(line.children, words),
  }));
}

function translateModel<Model>(model: Model, words: Phrasebook): Model {
  const translate = (key: string, value: unknown): unknown =>
    typeof value === 'string' && MODEL_PROSE.includes(key) ? words.translate(value) : value;
  return JSON.parse(JSON.stringify(model, translate));
}
