// `npm run record -- [FILTER...]`: builds the programs under test/programs with gcc, runs them on Linux, and keeps
// what they print. Each runs as root in an empty folder, as it does on our machine.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { findPrograms, transcriptOf, type Outcome, type RecordedProgram } from './programs/catalogue';

const TIME_LIMIT_MS = 30_000;
const SIGNAL_STATUS_BASE = 128;

function runOnLinux(program: RecordedProgram, scratch: string): Outcome {
  const executable = join(scratch, 'program');
  const home = join(scratch, 'home');
  mkdirSync(home);
  execFileSync('gcc', ['-std=gnu11', '-w', ...program.sources, '-o', executable, '-lm'], {
    cwd: program.folder,
    stdio: 'inherit',
  });
  const run = spawnSync(executable, program.args, {
    argv0: `./${basename(program.sources[0], '.c')}`,
    cwd: home,
    env: { PATH: '/bin' },
    input: program.stdin,
    encoding: 'utf8',
    timeout: TIME_LIMIT_MS,
  });
  if (run.error) throw run.error;
  const status = run.signal === null ? Number(run.status) : SIGNAL_STATUS_BASE + constants.signals[run.signal];
  return { stdout: run.stdout, stderr: run.stderr, status };
}

function record(program: RecordedProgram): void {
  const scratch = mkdtempSync(join(tmpdir(), 'bachpoint-record-'));
  try {
    const outcome = runOnLinux(program, scratch);
    writeFileSync(program.expectedFile, transcriptOf(outcome));
    console.log(`${program.name}: status ${outcome.status}`);
  } catch (error) {
    console.error(`${program.name}: not recorded: ${(error as Error).message}`);
    process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function refuse(reason: string): never {
  console.error(reason);
  process.exit(1);
}

if (process.platform !== 'linux' || process.arch !== 'x64' || process.getuid?.() !== 0) {
  refuse('Programs are recorded as root on x86-64 Linux, with gcc.');
}
const filters = process.argv.slice(2);
const chosen = findPrograms().filter(({ name }) => filters.length === 0 || filters.some((text) => name.includes(text)));
if (chosen.length === 0) refuse(`No program under test/programs has ${filters.join(' or ')} in its name.`);
process.umask(0o022);
chosen.forEach(record);
