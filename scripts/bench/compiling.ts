// How long a new process takes to compile and link a program of 1,000 lines, and one of 10,000.

import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { bundle } from '../build/bundles';
import { DIST } from '../support/paths';
import { atMost, type Measure, median, outputOf, SCRATCH } from './measure';

const ROUNDS = 5;
const HEADERS = ['stdio.h', 'stdlib.h', 'string.h', 'unistd.h', 'fcntl.h', 'errno.h'];

/** Twenty-five lines, such as a student writes. */
const section = (n: number): string => `struct entry${n} {
    char name[32];
    int score;
    struct entry${n} *next;
};
static struct entry${n} *table${n}[17];
int insert${n}(const char *name, int score) {
    unsigned hash = ${n};
    for (const char *p = name; *p != '\\0'; p++)
        hash = hash * 31 + *p;
    struct entry${n} *entry = table${n}[hash % 17];
    while (entry != NULL && strcmp(entry->name, name) != 0)
        entry = entry->next;
    if (entry == NULL) {
        if ((entry = calloc(1, sizeof *entry)) == NULL) {
            fprintf(stderr, "table ${n}: %s\\n", strerror(errno));
            exit(EXIT_FAILURE);
        }
        strncpy(entry->name, name, sizeof entry->name - 1);
        entry->next = table${n}[hash % 17];
        table${n}[hash % 17] = entry;
    }
    printf("%-10s %d\\n", name, entry->score += score);
    return entry->score > 100 ? 100 : entry->score;
}
`;

function programOf(lines: number): string {
  const sections = Array.from({ length: lines / 25 }, (_, index) => section(index));
  const includes = HEADERS.map((header) => `#include <${header}>\n`);
  return [...includes, ...sections, 'int main(void) { return insert0("a", 0); }\n'].join('');
}

export const compiling: Measure = {
  name: 'compiling',
  async run() {
    const timer = path.join(SCRATCH, 'compile-timer.js');
    await bundle('scripts/bench/compile-timer.ts', timer);
    const [small, large] = [1_000, 10_000].map((lines) => {
      const source = path.join(SCRATCH, `lines-${lines}.c`);
      writeFileSync(source, programOf(lines));
      const time = (): number => Number(outputOf(process.execPath, [timer, path.join(DIST, 'library.bin'), source]));
      return median(Array.from({ length: ROUNDS }, time));
    });
    return [
      atMost('Compiling 1,000 lines', small, 100, ' ms'),
      atMost('Compiling ten times the lines', large / small, 12, 'x'),
    ];
  },
};
