// `switch` and its labels.
import { wrap } from '../semantics/fold';
import { invalid, isInvalid, promote, valueOf } from '../semantics/values';
import type { Label, Statement } from '../tree';
import type { OpenSwitch } from './body';
import { parseExpression, parseIntegerConstant } from './expressions';
import type { Parser } from './parser';
import { bodyOf, parseSubstatement } from './statements';

/** "switch" "(" expression ")" statement */
export function parseSwitch(parser: Parser): Statement {
  const { diagnostics } = parser;
  const location = parser.advance();
  parser.expect('(');
  const given = promote(valueOf(diagnostics, parseExpression(parser)));
  if (given.type.kind !== 'integer' && !isInvalid(given))
    diagnostics.error(given.location, 'switch quantity not an integer');
  const value = given.type.kind === 'integer' ? given : invalid(location);
  parser.expect(')');
  const openSwitch: OpenSwitch = { type: value.type, cases: [], variableArrays: parser.scope.variableArrays };
  const body = bodyOf(parser).within({ openSwitch }, () => parseSubstatement(parser));
  const cases = openSwitch.cases.sort((first, second) => Number(first.low - second.low));
  cases.forEach((later, index) => {
    const earlier = cases[index - 1];
    if (earlier === undefined || earlier.high < later.low) return;
    diagnostics.error(later.location, 'duplicate case value', {
      message: 'previously used here',
      location: earlier.location,
    });
  });
  return { kind: 'switch', location, value, cases, defaultLabel: openSwitch.defaultLabel, body };
}

/** "case" constant [ "..." constant ] ":" | "default" ":" */
export function parseCaseLabel(parser: Parser): Statement {
  const { diagnostics } = parser;
  const body = bodyOf(parser);
  const { openSwitch } = body.enclosure;
  const location = parser.advance();
  const label: Label = { name: location.text };
  const low = location.text === 'case' ? parseIntegerConstant(parser, 'case label') : undefined;
  const high = location.text === 'case' && parser.accept('...') ? parseIntegerConstant(parser, 'case label') : low;
  parser.expect(':');
  if (!openSwitch) {
    diagnostics.error(location, `'${location.text}' label not within a switch statement`);
    return { kind: 'label', location, label };
  }
  body.checkLanding(location, openSwitch.variableArrays, parser.scope.variableArrays);
  if (location.text === 'default') {
    if (openSwitch.defaultLabel) diagnostics.error(location, 'multiple default labels in one switch');
    openSwitch.defaultLabel = label;
  } else if (low !== undefined && high !== undefined && openSwitch.type.kind === 'integer') {
    const range = { low: wrap(low, openSwitch.type), high: wrap(high, openSwitch.type), label, location };
    if (range.low <= range.high) openSwitch.cases.push(range);
    else diagnostics.warning(location, 'empty range specified');
  }
  return { kind: 'label', location, label };
}
