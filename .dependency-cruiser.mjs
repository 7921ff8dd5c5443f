/** Forbids `from` every import of our own source outside itself and `allowed`. */
const mayImport = (from, allowed) => ({
  name: `${from.replaceAll('/', '-')}-imports`,
  severity: 'error',
  from: { path: `^src/${from}/` },
  to: { path: '^src/', pathNot: `^src/(${[`${from}/`, ...allowed].join('|')})` },
});

const KERNEL_BASE = ['abi/', 'hardware/', 'kernel/observe/'];
const KERNEL_PRIMITIVES = [...KERNEL_BASE, 'kernel/sched/'];
const PROTOCOL = 'adapter/protocol';

export default {
  forbidden: [
    mayImport('abi', []),
    mayImport('compiler', ['abi/']),
    mayImport('hardware', ['abi/']),
    mayImport('kernel', ['abi/', 'hardware/']),
    mayImport('kernel/observe', ['abi/', 'hardware/']),
    mayImport('kernel/sched', KERNEL_BASE),
    mayImport('kernel/block', KERNEL_PRIMITIVES),
    mayImport('l10n', []),
    mayImport('engine', ['abi/', 'compiler/', 'hardware/', 'kernel/', 'l10n/']),
    mayImport('host', ['engine/', PROTOCOL]),
    mayImport('adapter', ['engine/', 'host/', 'l10n/']),
    mayImport('cli', ['engine/', 'host/', 'adapter/main', 'language/main']),
    mayImport('language', ['abi/', 'compiler/', 'host/', 'l10n/', 'engine/(catalogue|settings|launch)']),
    mayImport('worker', ['engine/', 'host/', 'adapter/', 'language/']),
    mayImport('extension', [PROTOCOL, 'l10n/', 'webview/messages', 'worker/(protocol|calls)']),
    mayImport('webview', [PROTOCOL]),
    {
      name: 'system-calls-are-on-top',
      severity: 'error',
      from: { path: '^src/kernel/[^/]+/', pathNot: '^src/kernel/calls/' },
      to: { path: '^src/kernel/(calls/|[^/]+$)' },
    },
    {
      name: 'pure',
      severity: 'error',
      from: { path: '^src/(abi|compiler|hardware|kernel|l10n|engine)/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'vscode-in-the-extension-only',
      severity: 'error',
      from: { path: '^src/', pathNot: '^src/extension/' },
      to: { path: '^vscode$|@types/vscode' },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      // C's grammar is recursive, and so are the stages that follow it.
      from: { pathNot: '^src/compiler/' },
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
