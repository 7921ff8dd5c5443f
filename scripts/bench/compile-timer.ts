// `node compile-timer.js LIBRARY SOURCE` prints how many milliseconds it takes to get from the two files to a program.

import { readFileSync } from 'node:fs';
import { buildProgram, decodeLibrary } from '../../src/compiler';
import { runScript, ScriptError } from '../support/processes';

runScript(async () => {
  const [libraryFile, sourceFile] = process.argv.slice(2);
  const start = performance.now();
  const uri = 'file:///program.c';
  const { program, diagnostics } = await buildProgram({
    files: [uri],
    reader: { read: async (wanted) => (wanted === uri ? readFileSync(sourceFile) : undefined) },
    library: decodeLibrary(readFileSync(libraryFile)),
  });
  if (!program) throw new ScriptError(diagnostics.map(({ message }) => message).join('\n'));
  console.log(performance.now() - start);
});
