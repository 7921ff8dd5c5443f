// The part of package.json that the editor reads. `npm run manifest` writes it, and a test keeps it current.

import { DEBUG_TYPE, URI_SCHEME } from '../../src/adapter/protocol';
import { ARRANGE_PANEL_SETTING, Colour, DIAGRAMS_PANEL, GUEST_LANGUAGE, IMAGE_EDITOR } from '../../src/extension/names';
import { mapManifest } from '../l10n/editor-texts';
import { commands, menus } from './commands';
import { breakpoints, debuggers } from './debugging';
import { grammars, languageDefaults, languages } from './languages';
import { views, viewsContainers, viewsWelcome } from './views';
import { walkthroughs } from './walkthrough';

const configuration = {
  title: 'Bachpoint',
  properties: {
    [ARRANGE_PANEL_SETTING]: {
      type: 'boolean',
      default: true,
      description:
        "Show the kernel's views when the program stops, and the guest's console while it runs and when it ends.",
    },
  },
};

const colors = [
  {
    id: Colour.changed,
    description: 'A row of a kernel table that has changed since the last stop.',
    defaults: { dark: '#f0b95e', light: '#9a5200', highContrast: '#ffd370', highContrastLight: '#7a4000' },
  },
  {
    id: Colour.explanation,
    description: 'The sentence that says why the kernel has stopped.',
    defaults: { dark: '#fff3c4', light: '#3d2e00', highContrast: '#ffffff', highContrastLight: '#000000' },
  },
];

export const englishManifest = {
  main: 'dist/extension.js',
  browser: 'dist/web-extension.js',
  l10n: './l10n',
  icon: 'media/icon.png',
  categories: ['Debuggers', 'Education', 'Programming Languages'],
  extensionKind: ['workspace'],
  // A guest runs on our own CPU, and cannot write to the host.
  capabilities: { untrustedWorkspaces: { supported: true }, virtualWorkspaces: true },
  activationEvents: [
    `onLanguage:${GUEST_LANGUAGE}`,
    `onDebugResolve:${DEBUG_TYPE}`,
    `onFileSystem:${URI_SCHEME}`,
    `onWebviewPanel:${DIAGRAMS_PANEL}`,
  ],
  contributes: {
    languages,
    grammars,
    breakpoints,
    debuggers,
    commands,
    menus,
    viewsContainers,
    views,
    viewsWelcome,
    walkthroughs,
    customEditors: [{ viewType: IMAGE_EDITOR, displayName: 'Disk Image', selector: [{ filenamePattern: '*.img' }] }],
    configuration,
    configurationDefaults: {
      ...languageDefaults,
      // Otherwise, after a click in a diagram, the next step would open its listing over it.
      'workbench.editor.autoLockGroups': { [`mainThreadWebview-${DIAGRAMS_PANEL}`]: true },
    },
    colors,
  },
};

/** The editor looks each `%text%` up in package.nls.json, or in the file of its own language. The build writes those. */
export const generatedManifest = {
  ...englishManifest,
  contributes: mapManifest(englishManifest.contributes, (english) => `%${english}%`),
};
