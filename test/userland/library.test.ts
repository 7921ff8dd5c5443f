// The library as a whole: its headers, and what follows from src/abi.
import { expect, test } from 'vitest';
import { completeHeaders } from '../../scripts/build/guest/headers';
import { generatedSources } from '../../scripts/build/guest/sources';
import { INTRINSIC_PREFIX } from '../../src/abi/intrinsics';
import { STAT_STRUCT } from '../../src/abi/structs';
import { fills, int, parameter } from '../../src/abi/syscalls/declare';
import { compileUnit, formatDiagnostic } from '../../src/compiler';
import { library, runGuest } from '../support/guest';

function complaintsAbout(text: string, headers = library.headers) {
  const { diagnostics } = compileUnit({ source: { uri: 'test.c', text }, library: { ...library, headers } });
  return diagnostics.map((diagnostic) => formatDiagnostic(diagnostic));
}

test('every header stands alone, and can be included twice', () => {
  const twice = (name) => `#include <${name}>\n`.repeat(2);
  expect([...library.headers.keys()].flatMap((name) => complaintsAbout(twice(name)))).toEqual([]);
});

test('<stdio.h> leaves the names of other headers to the program', () => {
  expect(complaintsAbout('#include <stdio.h>\ntypedef struct { int hours; } time_t;')).toEqual([]);
});

test('every function that a header declares is defined', () => {
  const declared = [...library.headers.values()].flatMap((text) =>
    [...text.matchAll(/^(?!typedef)\w[\w *]*[ *](\w+)\(/gm)].map(([, name]) => name),
  );
  expect(declared).toContain('vsnprintf');
  expect(declared.filter((name) => !name.startsWith(INTRINSIC_PREFIX) && !library.exports.has(name))).toEqual([]);
});

test('a new system call gets its header, its prototype and its stub', () => {
  const calls = {
    probe: {
      number: 2000,
      header: 'sys/probe.h',
      returns: 'void *',
      parameters: { status: fills(STAT_STRUCT), flags: int, extra: parameter('void *', 'address') },
      variadicAfter: 2,
      summary: 'Probes.',
      errors: [],
    },
  };
  const generated = completeHeaders(new Map(), calls);
  expect(generated.get('bits/script.h')).toContain('#include <sys/probe.h>');
  const stub = generatedSources(calls).get('stubs/probe.c').replace('"../internal.h"', '<errno.h>');
  const use = 'void *use(void) { struct stat status; return probe(&status, 1); }';
  expect(complaintsAbout(stub + use, new Map([...library.headers, ...generated]))).toEqual([]);
});

test("a program's own write and strlen do not disturb printf", async () => {
  const { stdout } = await runGuest(`
    #include <stdio.h>
    void write(const char *text) { printf("<%s>", text); }
    unsigned long strlen(const char *text) { return 1; }
    int main(void) { write("whole"); }`);
  expect(stdout).toBe('<whole>');
});

test('no system call is made before main, nor by a script that has not forked', async () => {
  const { events } = await runGuest('int nothing;');
  expect(events.filter(({ kind }) => kind === 'syscall').map(({ algorithm }) => algorithm)).toEqual(['exit']);
});
