// A language's translations are parsed only when somebody asks for it.
import { languageOf, type Language } from './languages';
import { ENGLISH, type Phrasebook } from './phrasebook';

const MODULES: Record<Language, () => Promise<{ phrasebook(): Phrasebook }>> = { es: () => import('./spanish') };

export async function loadPhrasebook(locale: unknown): Promise<Phrasebook> {
  const language = languageOf(locale);
  return language ? (await MODULES[language]()).phrasebook() : ENGLISH;
}
