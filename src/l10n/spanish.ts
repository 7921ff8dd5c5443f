import editor from '../../l10n/es/editor.json';
import explanations from '../../l10n/es/explanations.json';
import listings from '../../l10n/es/listings.json';
import messages from '../../l10n/es/messages.json';
import { Phrasebook } from './phrasebook';

export function phrasebook(): Phrasebook {
  return new Phrasebook({ ...explanations, ...messages, ...editor }, listings);
}
