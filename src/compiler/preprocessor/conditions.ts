// The expression of an `#if`, in which every integer is 64 bits wide.
import { numberConstant } from '../lexer/numbers';
import { reportStray } from '../lexer/strays';
import { characterConstant } from '../lexer/strings';
import type { Token } from '../lexer/token';
import { LIMITS } from '../limits';
import { PRECEDENCE } from '../parser/precedence';
import { foldComparison, foldIntegers, isComparison, wrap } from '../semantics/fold';
import type { BinaryOperator } from '../tree';
import { type IntegerType, LONG, UNSIGNED_LONG } from '../types/types';
import { Expander, type Expansion } from './expander';
import { type HeaderName, parseHeaderName } from './includes';

export interface Questions {
  isDefined(name: Token): boolean;
  hasHeader(header: HeaderName): boolean;
}

interface Value {
  readonly value: bigint;
  readonly type: IntegerType;
}

/** Tests for compiler features, to which "no" is always a safe answer. */
const FEATURE_TESTS = new Set(['__has_attribute', '__has_builtin', '__has_feature', '__has_extension']);

class Malformed extends Error {}

export function isConditionOperator(name: string): boolean {
  return name === '__has_include' || FEATURE_TESTS.has(name);
}

export function evaluateCondition(directive: Token, tokens: Token[], shared: Expansion, questions: Questions): boolean {
  const expander = Expander.over(shared, tokens, tokens.at(-1) ?? directive, true);
  try {
    return new Condition(expander, questions).whole();
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    // Reading on to the end lets the macros that were open expand again.
    expander.rest();
    return false;
  }
}

const truth = (holds: boolean): Value => ({ value: holds ? 1n : 0n, type: LONG });

/** In each rule, `live` is false where `&&`, `||` or `?:` has made the value irrelevant. */
class Condition {
  private token: Token;
  private depth = 0;

  constructor(
    private readonly expander: Expander,
    private readonly questions: Questions,
  ) {
    this.token = expander.next();
  }

  whole(): boolean {
    const { value } = this.conditional(true);
    if (this.token.kind !== 'end') this.fail(this.token, `missing binary operator before '${this.token.text}' in #if`);
    return value !== 0n;
  }

  /** binary [ "?" conditional ":" conditional ] */
  private conditional(live: boolean): Value {
    const test = this.binary(1, live);
    if (this.token.text !== '?') return test;
    this.advance();
    const whenTrue = this.nested(() => this.conditional(live && test.value !== 0n));
    this.expect(':');
    const whenFalse = this.nested(() => this.conditional(live && test.value === 0n));
    const type = whenTrue.type.signed ? whenFalse.type : UNSIGNED_LONG;
    return { value: wrap(test.value === 0n ? whenFalse.value : whenTrue.value, type), type };
  }

  private binary(least: number, live: boolean): Value {
    let left = this.nested(() => this.unary(live));
    for (;;) {
      const precedence = PRECEDENCE.get(this.token.text) ?? 0;
      if (precedence < least) return left;
      const operator = this.advance();
      const settled = operator.text === (left.value === 0n ? '&&' : '||');
      left = this.apply(operator, left, this.binary(precedence + 1, live && !settled), live);
    }
  }

  private apply(operator: Token, left: Value, right: Value, live: boolean): Value {
    const { text } = operator;
    if (text === '&&') return truth(left.value !== 0n && right.value !== 0n);
    if (text === '||') return truth(left.value !== 0n || right.value !== 0n);
    const type = text === '<<' || text === '>>' || !left.type.signed ? left.type : right.type;
    const [first, second] = [wrap(left.value, type), wrap(right.value, type)];
    if (isComparison(text)) return truth(foldComparison(text, first, second));
    const value = foldIntegers(text as BinaryOperator, first, second, type);
    if (value === undefined && live) this.fail(operator, 'division by zero in #if');
    return { value: value ?? 0n, type };
  }

  private unary(live: boolean): Value {
    if (this.token.kind === 'name') return this.name();
    const token = this.advance();
    if (token.kind === 'number' || token.kind === 'character') return this.constant(token);
    if (token.text === '(') {
      const inner = this.conditional(live);
      this.expect(')');
      return inner;
    }
    if (!['+', '-', '~', '!'].includes(token.text)) {
      this.fail(token, token.kind === 'end' ? '#if lacks an expression' : `'${token.text}' is not valid in #if`);
    }
    const { value, type } = this.nested(() => this.unary(live));
    if (token.text === '!') return truth(value === 0n);
    return { value: wrap(token.text === '-' ? -value : token.text === '~' ? ~value : value, type), type };
  }

  private constant(token: Token): Value {
    const { diagnostics } = this.expander.shared;
    const constant = (token.kind === 'number' ? numberConstant : characterConstant)(token, diagnostics);
    if (constant.kind === 'float') this.fail(token, 'floating constant in preprocessor expression');
    const unsigned = /u/i.test(token.kind === 'number' ? token.text : '') || constant.value >= 2n ** 63n;
    return { value: constant.value, type: unsigned ? UNSIGNED_LONG : LONG };
  }

  /** "defined" name | "defined" "(" name ")" | "__has_include" "(" header ")" | any other name, which is 0 */
  private name(): Value {
    const { token } = this;
    const operand = token.text === 'defined' || isConditionOperator(token.text) ? this.unexpandedOperand() : [];
    this.advance();
    if (token.text === 'defined') {
      if (operand.length !== 1 || operand[0].kind !== 'name') this.fail(token, "'defined' requires an identifier");
      return truth(this.questions.isDefined(operand[0]));
    }
    if (token.text !== '__has_include') return truth(false);
    const header = parseHeaderName(operand) ?? parseHeaderName(this.expander.expandAll(operand, token));
    return truth(this.questions.hasHeader(header ?? this.fail(token, "'__has_include' requires a header name")));
  }

  private unexpandedOperand(): Token[] {
    const first = this.expander.nextUnexpanded();
    if (first.text !== '(') return [first];
    const operand: Token[] = [];
    for (let token = this.expander.nextUnexpanded(); token.text !== ')'; token = this.expander.nextUnexpanded()) {
      if (token.kind === 'end') this.fail(token, `missing ')' after '${this.token.text}'`);
      operand.push(token);
    }
    return operand;
  }

  private nested(rule: () => Value): Value {
    if (++this.depth > LIMITS.nesting) this.fail(this.token, `#if is nested more than ${LIMITS.nesting} deep`);
    const value = rule();
    this.depth--;
    return value;
  }

  private advance(): Token {
    const { token } = this;
    this.token = this.expander.next();
    return token;
  }

  private expect(text: string): void {
    if (this.token.text !== text) this.fail(this.token, `missing '${text}' in #if`);
    this.advance();
  }

  private fail(token: Token, message: string): never {
    const { diagnostics } = this.expander.shared;
    if (token.kind === 'stray') reportStray(token, diagnostics);
    else diagnostics.error(token, message);
    throw new Malformed();
  }
}
