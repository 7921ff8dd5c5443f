// The first example, in an editor whose display language is Spanish.

import { expect, test } from 'vitest';
import { FIRST_EXAMPLE } from '../../../scripts/support/paths';
import { useEditor } from '../harness';

const editor = useEditor({ open: FIRST_EXAMPLE, language: 'es' });

test('the walkthrough says that it is machine-translated', async () => {
  await editor().command('Bachpoint: Primeros pasos');
  await editor().webview().getByText('Traducción automática del inglés.').waitFor();
  await editor().command('View: Close Editor');
});

test('F5 stops on the same line of a Spanish listing, and the views are in Spanish', async () => {
  await editor().press('F5');
  await editor().stoppedAt('iniciar su escritura (bwrite)');
  await expect.poll(() => editor().sourceText()).toMatch(/situación 3: delayed-write — El búfer libre más antiguo/);
  await editor().row('Búferes', /Lista de libres\s*35\D+50/);
});

test('so are the diagrams', async () => {
  await editor().command('Bachpoint: Mostrar los diagramas');
  await editor().webview().getByLabel('Cola hash 3: 3, 35, 99').first().waitFor();
});
