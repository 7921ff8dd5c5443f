import { expect, test } from 'vitest';
import { languageOf } from '../../src/l10n/languages';
import { Phrasebook } from '../../src/l10n/phrasebook';
import { phrasebook } from '../../src/l10n/spanish';

const words = phrasebook();

test('a locale is known by its language, however it is spelt', () => {
  expect(['es', 'es-MX', 'ES_es.UTF-8'].map(languageOf)).toEqual(['es', 'es', 'es']);
  expect(['en', 'et', 'esperanto', '', undefined, 7].filter(languageOf)).toEqual([]);
});

test.each([
  ['writing, held by 2 · inodes 1 to 16', 'escribiendo, retenido por 2 · nodos-i 1 a 16'],
  ['waits for data in pipe 1; SIGALRM pending', 'espera datos en la tubería 1; pendiente: SIGALRM'],
  ['block: 5 → 18; links: 1 → 0; now busy, old', 'block: 5 → 18; links: 1 → 0; ahora ocupado, viejo'],
  [
    'a.c:3:5: process 2 (a) got SIGSEGV: null pointer: write to address 0x0 (in strcpy)',
    'a.c:3:5: el proceso 2 (a) recibió SIGSEGV: puntero nulo: escritura en la dirección 0x0 (en strcpy)',
  ],
  [
    'a.c:1:1: hint: Bachpoint has no threads, so SIGEV_THREAD is refused. Use SIGEV_SIGNAL.',
    'a.c:1:1: pista: Bachpoint no tiene hilos, así que se rechaza SIGEV_THREAD. Usa SIGEV_SIGNAL.',
  ],
  [
    'Inode 9 ("/a b") has an entry "x" for inode 7, which is free.\n    Repair: Remove the entry.',
    'El nodo-i 9 ("/a b") tiene una entrada "x" para el nodo-i 7, que está libre.\n    Reparación: Eliminar la entrada.',
  ],
  ['On the free list twice: blocks 3, 4 and 9 more.', 'Dos veces en la lista de libres: bloques 3, 4 y 9 más.'],
  ['personality takes linux or sysv, not "free"', 'personality admite linux o sysv, no "free"'],
  ['busy · data of /home/rock and roll', 'ocupado · data of /home/rock and roll'],
  [
    '  a.c:9  >> process 3 (A) is preempted before it calls link, and process 4 (B) runs',
    '  a.c:9  >> el proceso 3 (A) es desalojado justo cuando llama a link, y se ejecuta el proceso 4 (B)',
  ],
  ['disk 1 cannot be mounted: Some new cause', 'no se puede montar el disco 1: Some new cause'],
])('%s', (english, spanish) => {
  expect(words.translate(english)).toBe(spanish);
});

test.each(['/home/user/notes in draft', '"empty, free, block 5"', 'constructor', '__proto__', '$& {0}', ''])(
  "the guest's text %j is left alone",
  (text) => {
    expect(words.translate(text)).toBe(text);
    expect(words.translate(`mounted on /${text}`)).toBe(`montado en /${text}`);
  },
);

test('a text that could be read in very many ways is soon done with', () => {
  const text = `${'a or b in c and '.repeat(24)}some other thing`;
  expect(words.translate(text)).toBe(text);
});

test('a line may be put differently in one routine, and one that is not translated yet stays English', () => {
  const book = new Phrasebook({ later: '' }, { 'drop it': 'descartarla', 'drop it @udpinput': 'descartarlo' });
  expect(['psig', 'udpinput'].map((routine) => book.line('drop it', routine))).toEqual(['descartarla', 'descartarlo']);
  expect([book.line('new', 'psig'), book.say('later')]).toEqual(['new', 'later']);
});
