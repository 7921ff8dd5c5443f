// For scripts that try one call after another.
import { expect } from 'vitest';
import { runGuest, type GuestOptions } from './guest';

/** `TRY(call)` prints a line: the call's result, or the name of its error. */
export const TRY = `
  void print_result(long result) {
    if (result == -1) dprintf(1, "%s\\n", strerrorname_np(errno));
    else dprintf(1, "%ld\\n", result);
  }
  #define TRY(...) print_result(__VA_ARGS__)
  struct stat status;
`;

/** A statement, or a call with the result or the error that it must give. */
export type Step = string | [call: string, answer: string | number];

export async function expectAnswers(steps: Step[], options: GuestOptions = {}) {
  const lines = steps.map((step) => (typeof step === 'string' ? step : `TRY(${step[0]});`));
  const asked = steps.filter((step) => typeof step !== 'string');
  const run = await runGuest(TRY + lines.join('\n'), options);
  const answers = run.stdout.split('\n').slice(0, -1);
  expect(answers.map((answer, index) => `${asked[index]?.[0]}: ${answer}`)).toEqual(
    asked.map((step) => step.join(': ')),
  );
  return run;
}
