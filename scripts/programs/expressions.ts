// Writes a C program full of random expressions over all the arithmetic types, bit-fields too. Nothing in it is
// undefined, given that signed arithmetic wraps. Each statement passes its result to `report`, which the host supplies.

/** gcc's answers for this seed are kept in this file, a line to each report. */
export const RECORDED = { seed: 1, file: 'test/compiler/codegen/expressions.expected' };

const INTEGERS = ['_Bool', 'char', 'signed char', 'unsigned char', 'short', 'unsigned short', 'int', 'unsigned'];
const TYPES = [...INTEGERS, 'long', 'unsigned long', 'long long', 'unsigned long long', 'float', 'double'];
const BIT_FIELDS = [
  ['int', 1],
  ['unsigned', 3],
  ['int', 7],
  ['_Bool', 1],
  ['unsigned', 31],
  ['int', 32],
  ['unsigned', 32],
] as const;
const EDGES = ['0', '1', '2', '127', '128', '255', '32767', '32768', '65535', '0x7fffffff', '0x80000000', '0xffffffff'];
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>=', '&&', '||'];
const FUNCTIONS = 24;
const STATEMENTS_PER_FUNCTION = 40;
const DEPTH = 4;

const PRELUDE = `void report(int line, int type, long bits);
static void floating(int line, int type, double value) {
  union { double value; long bits; } both = {value == value ? value : 0};
  report(line, type, both.bits);
}
static double fit(double value, double low, double high) { return value > low && value < high ? value : 1.5; }
#define TYPE(x) _Generic(+(x), int: 1, unsigned: 2, long: 3, unsigned long: 4, long long: 5, unsigned long long: 6, float: 7, double: 8)
#define SHOW(how, x) how(__LINE__, TYPE(x), (x));
`;

interface Term {
  readonly text: string;
  readonly floating: boolean;
}

const isFloating = (type: string): boolean => type === 'float' || type === 'double';

export function expressionProgram(seed: number): string {
  return new Generator(seed).program();
}

class Generator {
  /** Each type as a global, a local and an array's element, and then the bit-fields. */
  private readonly variables: readonly Term[] = [
    ...TYPES.flatMap((type, index) =>
      [`global${index}`, `local${index}`, `array${index}[one]`].map((text) => ({ text, floating: isFloating(type) })),
    ),
    ...BIT_FIELDS.map((_, index) => ({ text: `bits.field${index}`, floating: false })),
  ];
  /** An expression of constants alone tries the compiler's own arithmetic instead of the CPU's. */
  private constantsOnly = false;

  constructor(private state: number) {}

  program(): string {
    const globals = TYPES.map((type, index) => `${type} global${index}, array${index}[2];`);
    const fields = BIT_FIELDS.map(([type, width], index) => `${type} field${index} : ${width};`);
    const names = Array.from({ length: FUNCTIONS }, (_, index) => `part${index}`);
    const main = `int main(void) { ${names.map((name) => `${name}(1);`).join(' ')} }\n`;
    return [
      PRELUDE,
      ...globals,
      `struct { ${fields.join(' ')} } bits;`,
      ...names.map((name) => this.part(name)),
      main,
    ].join('\n');
  }

  private below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  private part(name: string): string {
    const locals = TYPES.map((type, index) => `${type} local${index};`);
    const values = this.variables.map(({ text, floating }) => `${text} = ${this.constant(floating).text};`);
    const statements = Array.from({ length: STATEMENTS_PER_FUNCTION }, () => this.statement());
    return [`static void ${name}(int one) {`, locals.join(' '), values.join(' '), ...statements, '}'].join('\n');
  }

  private statement(): string {
    const show = ({ text, floating }: Term): string => `SHOW(${floating ? 'floating' : 'report'}, ${text})`;
    this.constantsOnly = this.below(5) === 0;
    if (this.below(3) > 0) return show(this.any(DEPTH));
    const target = this.pick(this.variables);
    const change = { ...target, text: this.change(target) };
    return `${this.below(2) ? show(change) : `${change.text};`} ${show(target)}`;
  }

  private change({ text, floating }: Term): string {
    if (this.below(4) === 0) return this.pick([`++${text}`, `--${text}`, `${text}++`, `${text}--`]);
    if (floating) return `${text} ${this.pick(['', '+', '-', '*', '/'])}= ${this.any(2).text}`;
    const operator = this.pick(['', '', '+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>']);
    return `${text} ${operator}= ${this.rightOperand(operator, 2)}`;
  }

  private constant(floating: boolean): Term {
    const hexadecimal = (): string => this.below(2 ** 32).toString(16);
    const sign = this.pick(['', '', '-']);
    if (floating)
      return { text: `(${sign}${this.below(5000) / 7}e${this.below(20) - 6}${this.pick(['', 'f'])})`, floating };
    const digits = this.pick([
      this.pick(EDGES),
      `${this.below(100)}`,
      `0x${hexadecimal()}`,
      `0x${hexadecimal()}${hexadecimal()}`,
    ]);
    return { text: `(${sign}${digits}${this.pick(['', '', '', 'u', 'l', 'ul', 'll'])})`, floating };
  }

  private integer(depth: number): string {
    const { text, floating } = this.any(depth);
    if (!floating) return text;
    if (this.constantsOnly) return `(${text} > 1)`;
    const [type, low, high] = this.pick([
      ['short', -3e4, 3e4],
      ['unsigned char', -1, 256],
      ['int', -2e9, 2e9],
      ['unsigned', -1, 4e9],
      ['long', -9e18, 9e18],
      ['unsigned long', -1, 18e18],
    ] as const);
    return `((${type})fit(${text}, ${low}., ${high}.))`;
  }

  /** A shift's count is in range, and a divisor is neither 0 nor -1. */
  private rightOperand(operator: string, depth: number): string {
    const operand = this.integer(depth);
    if (operator === '<<' || operator === '>>') return `(${operand} & 31)`;
    return operator === '/' || operator === '%' ? `(${operand} & ~1 | 2)` : operand;
  }

  private any(depth: number): Term {
    if (depth === 0)
      return this.constantsOnly || this.below(4) === 0 ? this.constant(this.below(7) === 0) : this.pick(this.variables);
    const rest = this.below(4) === 0 ? 0 : depth - 1;
    const whole = (text: string): Term => ({ text: `(${text})`, floating: false });
    const mixed = (write: (...texts: string[]) => string, ...terms: Term[]): Term => ({
      text: `(${write(...terms.map(({ text }) => text))})`,
      floating: terms.some(({ floating }) => floating),
    });
    const operator = this.pick(['/', '%', '&', '|', '^', '<<', '>>']);
    const type = this.pick(TYPES);
    const arithmetic = (): Term =>
      mixed((a, b) => `${a} ${this.pick(['+', '-', '*'])} ${b}`, this.any(rest), this.any(rest));
    const bitwise = (): Term => whole(`${this.integer(rest)} ${operator} ${this.rightOperand(operator, rest)}`);
    return this.pick([
      arithmetic,
      arithmetic,
      bitwise,
      bitwise,
      () =>
        whole(
          `(${this.pick(['long', 'unsigned long'])})${this.integer(rest)} ${this.pick(['<<', '>>'])} ${this.below(64)}`,
        ),
      () => whole(`${this.any(rest).text} ${this.pick(COMPARISONS)} ${this.any(rest).text}`),
      () => whole(this.below(3) ? `~${this.integer(rest)}` : `!${this.any(rest).text}`),
      () => mixed((a) => `-${a}`, this.any(rest)),
      () => mixed((a, b) => `${a} / ${b}`, this.any(rest), this.constant(true)),
      () => mixed((a, b) => `${this.any(rest).text} ? ${a} : ${b}`, this.any(rest), this.any(rest)),
      () => ({
        text: `((${type})${isFloating(type) ? this.any(rest).text : this.integer(rest)})`,
        floating: isFloating(type),
      }),
    ])();
  }
}
