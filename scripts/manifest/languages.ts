// The languages of scripts and of listings. C is left to the extensions that already serve it.

import { REPLAY_ENDING } from '../../src/adapter/protocol-explore';
import { GUEST_LANGUAGE, LISTING_LANGUAGE, REPLAY_LANGUAGE } from '../../src/extension/names';

const icon = { light: 'media/file.svg', dark: 'media/file.svg' };

export const languages = [
  {
    id: GUEST_LANGUAGE,
    aliases: ['Guest Script'],
    extensions: ['.guest'],
    configuration: 'syntaxes/guest.configuration.json',
    icon,
  },
  // Other programs write .listing files too, so only those in our own two folders are claimed.
  { id: LISTING_LANGUAGE, aliases: ['Kernel Listing'], filenamePatterns: ['/{kernel,syscall}/*.listing'], icon },
  { id: REPLAY_LANGUAGE, aliases: ['Bachpoint Replay'], extensions: [REPLAY_ENDING], icon },
];

export const grammars = [
  { language: GUEST_LANGUAGE, scopeName: 'source.guest', path: 'syntaxes/guest.tmLanguage.json' },
  { language: LISTING_LANGUAGE, scopeName: 'source.bachpoint-listing', path: 'syntaxes/listing.tmLanguage.json' },
  { language: REPLAY_LANGUAGE, scopeName: 'source.bachpoint-replay', path: 'syntaxes/replay.tmLanguage.json' },
];

/** The explanation of a stop is an inlay hint, and must be shown whole. */
const WHOLE_HINTS = { 'editor.inlayHints.enabled': 'on', 'editor.inlayHints.maximumLength': 0 };

export const languageDefaults = {
  [`[${GUEST_LANGUAGE}]`]: WHOLE_HINTS,
  [`[${LISTING_LANGUAGE}]`]: {
    ...WHOLE_HINTS,
    'editor.wordWrap': 'on',
    'editor.wrappingIndent': 'deepIndent',
    // The editor turns the spaces in a hint into no-break ones.
    'editor.wordWrapBreakAfterCharacters': ' \u00a0',
    'editor.minimap.enabled': false,
    'editor.stickyScroll.enabled': false,
    'editor.scrollBeyondLastLine': false,
  },
};
