// The command line. Each command is loaded only when it is used, so that none pays for the others at start-up.
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { REFUSED } from '../engine/ending';

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** What follows `--` belongs to the guest. */
const [ownArguments, guestArguments] = splitAt(process.argv, '--');

const program = new Command('bachpoint')
  .description('Runs C programs and scripts on a UNIX kernel that is built to be looked into.')
  .version(version)
  .exitOverride();

/** A command that compiles a program and plans a machine for it. */
function launchCommand(name: string): Command {
  return program
    .command(name)
    .option('--timeout <SECONDS>', "give up after so many of the host's seconds")
    .option('-D <NAME[=VALUE]>', 'define a macro', collect)
    .option('-I <FOLDER>', 'search a folder for #include files', collect)
    .option('--set <KEY=VALUE>', 'a setting of the machine, such as buffers=12', collect)
    .option('--env <NAME=VALUE>', "add to the guest's environment", collect)
    .option('--disk <KEYS>', 'attach a disk: unit=1,fs=s5,blocks=2048,mount=/mnt or unit=1,image=lab.img', collect)
    .option('--copy <PATH[=GUESTPATH]>', 'copy a host file or folder in', collect)
    .option('--program <FILE[=GUESTPATH]>', 'compile another program and install it', collect);
}

/** A command that runs a machine once. */
function machineCommand(name: string): Command {
  return launchCommand(name)
    .option('--break <TEXT>', 'at each hit print the place, the stack and the table; "TEXT if CONDITION" too', collect)
    .option('--stats', 'at the end print the cache hit rate, the disk transfers, and how often each situation arose')
    .option(
      '--trace [NAMES]',
      'print system calls with their algorithms beneath; --trace=open,getblk prints only those',
    )
    .option('--events <FILE>', 'write each entry and situation as a line of JSON')
    .option('--save <UNIT=FILE>', 'write a disk to the host when the run ends', collect);
}

machineCommand('run')
  .description('compile a program and run it on a fresh machine')
  .usage('[options] FILE... [-- ARGS]')
  .argument('[FILE...]', 'a .guest script, the .c files of a program, or a .sh script')
  .option('--replay <FILE>', 'follow a schedule that explore has saved; with no other FILE, it names the program')
  .action(async (files: string[], flags, command: Command) => {
    if (files.length === 0 && flags.replay === undefined) command.error("error: missing required argument 'FILE'");
    process.exitCode = await (await import('./run')).run(files, guestArguments, flags);
  });

machineCommand('sh')
  .description('run a shell on a fresh machine; on a terminal, Ctrl-] leaves')
  .usage('[options] [-c COMMAND | SCRIPT] [-- ARGS]')
  .argument('[SCRIPT...]', "a host file of commands, and the script's arguments")
  .option('-c <COMMAND>', 'run this and end')
  .action(async (words: string[], flags) => {
    process.exitCode = await (await import('./shell')).shell(words, guestArguments, flags);
  });

launchCommand('explore')
  .description('search the schedules of a program, or its crashes; exits 1 on a failure, and 2 if cut short')
  .usage('[options] FILE... [-- ARGS]')
  .argument('<FILE...>', 'a .guest script, the .c files of a program, or a .sh script')
  .option('--until <TEXT>', 'look for a schedule that reaches a breakpoint, such as ialloc.race; exits 0 if one does')
  .option('--crashes', 'cut the power after each disk write, and run fsck')
  .option('--check <FILE>', 'with --crashes: a program that must exit with 0 on the repaired disks')
  .option('--max-runs <N>', 'give up after so many runs; about 10,000 unless given')
  .option('--preemptions <N>', 'try only the schedules with at most so many preemptions')
  .option('--stdin <FILE>', 'the standard input of every run; none unless given')
  .option('--workers <N>', 'how many threads to use; one for each core unless given')
  .option('--shard <I/N>', 'do the Ith of N parts of the search')
  .option('--out <FILE>', 'save the first finding as a replay file')
  .option('--json', 'print the report as JSON')
  .action(async (files: string[], flags) => {
    process.exitCode = await (await import('./explore')).explore(files, guestArguments, flags);
  });

// What each of explore's threads runs.
program.command('labour', { hidden: true }).action(async () => (await import('../host/threads')).serveAsThread());

program
  .command('algorithms')
  .description("list the kernel's algorithms and system calls with their situations, or show the listings of some")
  .argument('[NAME...]')
  .option('--json', 'print the catalogue as JSON')
  .option('--without <SAFEGUARD>', 'strike a safeguard through, as the setting of that name does')
  .action(async (names: string[], flags) => {
    process.exitCode = (await import('./algorithms')).algorithms(names, flags);
  });

program
  .command('mkfs')
  .description('make a disk image, empty or holding a copy of a folder')
  .argument('<IMAGE>')
  .option('--fs <TYPE>', 's5 or ext2', 's5')
  .requiredOption('--blocks <N>', 'its size, in blocks')
  .option('--block-size <BYTES>', '512, 1024 or 2048 for s5; 1024, 2048 or 4096 for ext2', '1024')
  .option('--inodes <N>', 'how many files it can hold; one for every 4 KiB unless given')
  .option('--blocks-per-group <N>', 'for ext2: eight times the block size unless given')
  .option('--from <FOLDER>', 'copy what is in a folder to its root')
  .action(async (image: string, flags) => {
    process.exitCode = (await import('./mkfs')).mkfs(image, flags);
  });

program
  .command('fsck')
  .description('check an s5 or ext2 image; exits 0 if clean, 1 if repaired, 4 if errors are left, 8 if it cannot')
  .argument('<IMAGE>')
  .option('--repair', 'mend what is found, and replace the image')
  .option('--json', 'print the findings as JSON')
  .action(async (image: string, flags) => {
    process.exitCode = (await import('./fsck')).fsck(image, flags);
  });

program
  .command('inspect')
  .description("print, as JSON, an image's map, a file, decoded blocks or fsck's findings; the editor uses it")
  .argument('<IMAGE>')
  .argument('<QUERY>', 'such as {"kind": "file", "path": "/etc"}')
  .action(async (image: string, query: string) => {
    process.exitCode = (await import('./inspect')).inspect(image, query);
  });

program
  .command('dap')
  .description('serve the debug adapter protocol on stdio')
  .action(async () => (await import('../adapter/main')).serveDebugger());

program
  .command('lsp')
  .description('serve the language server protocol for .guest scripts on stdio')
  .option('--stdio', 'accepted, since some editors always pass it')
  .action(async () => (await import('../language/main')).serveLanguage());

// A bare --trace must not take the file after it for its names.
const words = ownArguments.map((word) => (word === '--trace' ? '--trace=' : word));
program.parseAsync(words).catch((error: unknown) => {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? 0 : REFUSED;
});

function splitAt(words: readonly string[], separator: string): [string[], string[]] {
  const at = words.indexOf(separator);
  return at < 0 ? [[...words], []] : [words.slice(0, at), words.slice(at + 1)];
}
