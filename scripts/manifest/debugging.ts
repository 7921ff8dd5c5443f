// The debugger, and what launch.json may say to it.

import { DEBUG_TYPE } from '../../src/adapter/protocol';
import { LAUNCH_PROPERTIES } from '../../src/engine/launch/schema';
import { LISTING_LANGUAGE, PROGRAM_LANGUAGES, REPLAY_LANGUAGE, SHELL_LANGUAGE } from '../../src/extension/names';

/** F5 in a listing runs the last program again. */
const LANGUAGES = [...PROGRAM_LANGUAGES, LISTING_LANGUAGE];

const predict = { type: 'boolean', description: 'Ask which situation comes next, whether or not predict mode is on.' };

export const breakpoints = LANGUAGES.map((language) => ({ language }));

export const debuggers = [
  {
    type: DEBUG_TYPE,
    label: 'Bachpoint',
    languages: [...LANGUAGES, SHELL_LANGUAGE, REPLAY_LANGUAGE],
    configurationAttributes: { launch: { required: ['program'], properties: { ...LAUNCH_PROPERTIES, predict } } },
    initialConfigurations: [
      { type: DEBUG_TYPE, request: 'launch', name: 'Bachpoint: the open file', program: '${file}' },
    ],
    configurationSnippets: [
      {
        label: 'Bachpoint: Launch',
        description: 'Runs a .guest, .c or .sh file on the UNIX kernel.',
        body: { type: DEBUG_TYPE, request: 'launch', name: '${1:Bachpoint}', program: '^"\\${file}"' },
      },
    ],
  },
];
