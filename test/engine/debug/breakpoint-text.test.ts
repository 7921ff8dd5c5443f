import { expect, test } from 'vitest';
import { InputLog, isRefusal, Machine } from '../../../src/engine';
import { catalogueEntries } from '../../../src/engine/catalogue';
import { checkBreakpointName, resolveName } from '../../../src/engine/catalogue-names';
import { Breakpoints, Debugger, evaluate, focusOf, requestByName, standpointOf } from '../../../src/engine/debug';
import { forSeeds, garble, seededRandom } from '../../support/fuzz';
import { library, planOf } from '../../support/guest';

function meaningOf(text, functions = []) {
  const named = resolveName(text, functions);
  if (named.kind !== 'kernel') return named.kind ?? 'refused';
  return named.places.map(({ routine, mark }) => `${routine.kind} ${routine.name} ${mark.label}`).join();
}

test.each([
  ...['getblk.delayed-write', 'getblk situation 3', 'getblk scenario 3', 'getblk situación 3', 'getblk 3'],
  ...['getblk  Delayed Write', 'getblk.delayed.write', 'kernel:getblk SITUACION 3', 'getblk with delayed write'],
])('%s is situation 3', (text) => {
  expect(meaningOf(text)).toBe('algorithm getblk delayed-write');
});

test('every spelling in the catalogue leads to its own place', () => {
  for (const { kind, name, spellings, situations } of catalogueEntries()) {
    for (const place of [{ name: 'entry', spellings }, ...situations]) {
      expect(new Set(place.spellings.map((text) => meaningOf(text)))).toEqual(
        new Set([`${kind} ${name} ${place.name}`]),
      );
    }
  }
});

test('a bare name is the algorithm, else the system call, else the guest function', () => {
  const functions = ['free', 'open', 'Open', 'main'];
  expect(
    ['free', 'open', 'Open', 'main', 'user:free', 'kernel:main'].map((text) => meaningOf(text, functions)),
  ).toEqual(['algorithm free entry', 'syscall open entry', 'function', 'function', 'function', 'refused']);
  expect(checkBreakpointName('main if argc > 1', functions)).toBeUndefined();
});

const NAMES = [
  'getblk',
  'iput',
  'open',
  'syscall',
  'look',
  'user:',
  'kernel:',
  '.',
  ' ',
  'error',
  '3',
  'buffer 1 changes',
  ' if ',
  'constructor',
  '\0',
  '😀',
];
const OPERANDS = [
  ...[
    'block',
    'buffer',
    'buffer.flags',
    'buffer.sleepers[0]',
    'path',
    'path[99]',
    'pid',
    'errno',
    'victim',
    'constructor',
  ],
  ...[
    'n',
    'p',
    '*p',
    'pair',
    'pair.text',
    'p->text[n]',
    '&pair',
    'look',
    '*look',
    'stdout',
    'ENOENT',
    'NULL',
    '"x"',
    'L"x"',
  ],
  ...[
    '0',
    '-1',
    '1e300',
    '0.0/0',
    "'a'",
    '0x7fffffffffffffff',
    'strlen(path)',
    'strcmp(p, n)',
    'strncmp("a")',
    '(int){1}',
    '({1;})',
  ],
];
const PREFIXES = [
  '',
  '',
  '',
  '!',
  '-',
  '~',
  '*',
  '&',
  '(char *)',
  '(double)',
  '(void)',
  '(_Bool)',
  'sizeof ',
  '++',
  '(',
];
const OPERATORS = ['==', '<', '+', '-', '/', '%', '<<', '&&', '||', ',', '=', '? 1 :', '.', '[', ')', '"', '#'];

test('any text is a breakpoint or a refusal, and any expression a value or a refusal', () => forSeeds(1, tryTexts));

async function tryTexts(seed: number) {
  const random = seededRandom(seed);
  const pick = (choices) => choices[random(choices.length)];
  const operand = () => pick(PREFIXES) + pick(OPERANDS);
  const expression = () => (random(3) === 0 ? operand() : `${operand()} ${pick(OPERATORS)} ${operand()}`);
  const plan = await planOf(
    'struct pair { char text[4]; } pair;\nvoid look(int n, struct pair *p) { open("f", 0); }\nlook(1, &pair);\n',
  );
  const breakpoints = new Breakpoints(library);
  breakpoints.load(plan);
  const texts = [
    ...Array.from({ length: 400 }, () => Array.from({ length: 1 + random(4) }, () => pick(NAMES)).join('')),
    ...Array.from({ length: 1500 }, () => `${pick(['getblk 2', 'open.error', 'syscall', 'look'])} if ${expression()}`),
    ...Array.from({ length: 100 }, () => garble(`getblk situation 3 if ${expression()}`, random, NAMES)),
    `open if ${'('.repeat(900)}1${')'.repeat(900)}`,
    `open if 1${'+pid'.repeat(490)}`,
  ];
  const placed = breakpoints.set(
    'fuzz',
    texts.map((text) => requestByName(text)),
  );
  const verified = placed.filter(({ site }) => !isRefusal(site)).length;
  expect(Math.min(verified, placed.length - verified)).toBeGreaterThan(100);

  const debug = new Debugger(
    Machine.boot(plan, () => {}),
    { input: new InputLog(), write() {}, notify() {}, log() {} },
    breakpoints,
  );
  for (;;) {
    const motion = debug.resume();
    let turn = motion.next();
    while (!turn.done) turn = motion.next();
    if (!debug.stop) return expect(turn.value).toEqual({ kind: 'exited', status: 0 });
    const standpoint = standpointOf(debug.machine, focusOf(debug.machine, debug.stop) ?? debug.stop);
    for (let count = 0; count < 100; count++) {
      const shown = evaluate(breakpoints.expressions, expression(), standpoint);
      expect(shown.value ?? shown.refused).toMatch(/./);
    }
  }
}
