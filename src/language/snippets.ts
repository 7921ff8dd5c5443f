// Whole statements to start from.
import { type CompletionItem, CompletionItemKind, InsertTextFormat } from 'vscode-languageserver';

const BODIES: readonly (readonly [label: string, detail: string, ...lines: string[]])[] = [
  ['process', 'A child process', 'process ${1:B} {', '\t$0', '}'],
  ['for', 'A counted loop', 'for (int ${1:i} = 0; $1 < ${2:10}; $1++) {', '\t$0', '}'],
  ['if', 'A condition', 'if ($1) {', '\t$0', '}'],
  ['while', 'A loop', 'while ($1) {', '\t$0', '}'],
  ['function', 'A function', '${1:void} ${2:name}(${3:void})', '{', '\t$0', '}'],
  [
    'open-checked',
    'Open a file, or say why not',
    'int ${1:fd} = open("${2:notes}", ${3:O_RDWR | O_CREAT}, 0644);',
    'if ($1 == -1)',
    '\terr(1, "$2");',
  ],
  [
    'read-loop',
    'Read to the end of a file',
    'char ${1:buffer}[1024];',
    'ssize_t ${2:count};',
    'while (($2 = read(${3:fd}, $1, sizeof $1)) > 0) {',
    '\t$0',
    '}',
  ],
  [
    'fork-wait',
    'Fork a child and wait for it',
    'pid_t ${1:child} = fork();',
    'if ($1 == 0) {',
    '\t$0',
    '\texit(0);',
    '}',
    'waitpid($1, NULL, 0);',
  ],
  [
    'pipe-process',
    'A child that writes down a pipe',
    'int ${1:ends}[2];',
    'pipe($1);',
    'process ${2:writer} {',
    '\tclose($1[0]);',
    '\twrite($1[1], "hello\\\\n", 6);',
    '}',
    'close($1[1]);',
  ],
  [
    'readdir-loop',
    'List a directory',
    'DIR *${1:directory} = opendir("${2:.}");',
    'for (struct dirent *${3:item}; ($3 = readdir($1)); )',
    '\tputs($3->d_name);',
    'closedir($1);',
  ],
  ['bread-brelse', 'Hold a buffer for a while', 'bread(${1:0}, ${2:18});', '$0', 'brelse($1, $2);'],
  ['pragma-machine', 'A small buffer cache', '#pragma machine buffers=${1:12} hashQueues=${2:4}'],
  ['pragma-disk', 'A second disk', '#pragma disk unit=${1:1} fs=${2:s5} blocks=${3:2048} mount=${4:/mnt}'],
  ['pragma-break', 'Stop in an algorithm', '#pragma break "${1:getblk}"'],
];

export const SNIPPETS: readonly CompletionItem[] = BODIES.map(([label, detail, ...lines]) => ({
  label,
  detail,
  kind: CompletionItemKind.Snippet,
  insertText: lines.join('\n'),
  insertTextFormat: InsertTextFormat.Snippet,
}));
