// The tabs that choose a diagram, and the controls that a diagram asks for.
import type { VNode } from 'preact';
import { DIAGRAM_NAMES } from '../diagrams';
import type { Control } from '../scene/scene';
import { element } from '../scene/svg';
import { words } from '../words';
import type { Store } from './store';

const TAB_KEYS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

/** Choosing a diagram by hand stops the following, which would take it away again at the next step. */
export function tabs(store: Store): VNode {
  const { name: chosen, follow } = store.choices;
  function onKeyDown(event: KeyboardEvent): void {
    if (!(event.key in TAB_KEYS)) return;
    const count = DIAGRAM_NAMES.length;
    const index = (DIAGRAM_NAMES.indexOf(chosen) + TAB_KEYS[event.key] + count) % count;
    store.choose({ name: DIAGRAM_NAMES[index], follow: false });
    ((event.currentTarget as Element).children[index] as HTMLElement).focus();
  }
  const buttons = DIAGRAM_NAMES.map((name) => {
    const state = { role: 'tab', 'aria-selected': name === chosen, tabindex: name === chosen ? 0 : -1 };
    const onClick = (): void => store.choose({ name, follow: false });
    return element('button', { ...state, title: words[name].title(), onClick }, words[name].tab());
  });
  const tick = element('input', {
    type: 'checkbox',
    checked: follow,
    onChange: () => store.choose({ follow: !follow }),
  });
  return element(
    'nav',
    {},
    element('div', { role: 'tablist', 'aria-label': words.page.diagrams(), onKeyDown }, buttons),
    element('label', { title: words.page.followHint() }, tick, words.page.follow()),
  );
}

export function drawControl(control: Control, store: Store): VNode {
  const set = (options?: object): void => options && store.act({ kind: 'set', options });
  const isStill = store.status.state === 'stopped';
  if (control.kind === 'button') {
    const { label, key, options } = control;
    const names = { 'aria-label': label, 'aria-keyshortcuts': key, title: key ? `${label} (${key})` : label };
    // Not `disabled`, which would throw the keyboard's focus away at the end of a range.
    return element(
      'button',
      { ...names, 'aria-disabled': !options || !isStill, onClick: () => set(options) },
      control.text,
    );
  }
  const { label, choices } = control;
  const onChange = ({ target }: Event): void => set(choices[(target as HTMLSelectElement).selectedIndex].options);
  const options = choices.map(({ text, chosen }) => element('option', { selected: chosen }, text));
  return element('select', { 'aria-label': label, title: label, disabled: !isStill, onChange }, options);
}
