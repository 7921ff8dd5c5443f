// `npm run record:expressions`: keeps gcc's answers to the generated expressions.

import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expressionProgram, RECORDED } from './programs/expressions';
import { OUT, ROOT } from './support/paths';

const REPORT = `#include <stdio.h>
void report(int line, int type, long bits) { printf("%d %d %lx\\n", line, type, bits); }
`;

const executable = path.join(OUT, 'expressions');
mkdirSync(OUT, { recursive: true });
const input = expressionProgram(RECORDED.seed) + REPORT;
execFileSync('gcc', ['-std=gnu11', '-w', '-fwrapv', '-x', 'c', '-', '-o', executable], { input });
writeFileSync(path.join(ROOT, RECORDED.file), execFileSync(executable));
