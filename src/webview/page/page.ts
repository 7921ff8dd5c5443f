// The whole page: tabs, a line on the stop with the diagram's controls, and the diagram or what to do to get one.
import { h, type VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { DiagramAnswer } from '../../adapter/protocol-diagrams';
import { drawingOf } from '../diagrams';
import { exportScene, SLIDE_WIDTH } from '../scene/export';
import { changesBetween, sizeOf, type Scene } from '../scene/scene';
import { element } from '../scene/svg';
import { words } from '../words';
import { Canvas } from './canvas';
import type { Store } from './store';
import { drawControl, tabs } from './toolbar';

/** In a pane larger than this the diagram is magnified, up to a point, so that it can be read on a projector. */
const NATURAL = { width: 600, height: 440 };
const MAX_SCALE = 1.8;
/** One that is too wide is shrunk as far as this, and then scrolls. */
const MIN_SCALE = 0.75;
const MIN_WIDTH = 400;

export function Page({ store }: { store: Store }): VNode {
  const pane = useRef<HTMLElement>(null);
  const [{ width, height }, setSize] = useState(NATURAL);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setSize(contentRect));
    if (pane.current) observer.observe(pane.current);
    return () => observer.disconnect();
  }, []);

  const magnified = Math.max(1, Math.min(width / NATURAL.width, height / NATURAL.height, MAX_SCALE));
  const room = Math.max(MIN_WIDTH, Math.floor(width / magnified) - 1);
  const { shown, failure } = store;
  const picture = useMemo(() => pictureOf(store, room), [shown, room]);
  const scale = Math.min(magnified, Math.max(MIN_SCALE, (width - 1) / (picture ? sizeOf(picture.scene).width : room)));
  const title = words[store.choices.name].title();

  function press(key: string, event: Event): void {
    const control = picture?.scene.controls?.find((each) => each.kind === 'button' && each.key === key);
    if (control?.kind !== 'button') return;
    event.preventDefault();
    if (control.options) store.act({ kind: 'set', options: control.options });
  }
  const handlers = {
    onKeyDown: (event: KeyboardEvent) => event.ctrlKey || event.metaKey || press(event.key, event),
    onWheel: (event: WheelEvent) => event.ctrlKey && press(event.deltaY < 0 ? '+' : '-', event),
  };
  const act = store.act.bind(store);
  const canvas =
    picture && shown && h(Canvas, { ...picture, key: title, scale, label: title, step: shown.latest.step, act });
  return element(
    'div',
    { class: `page ${store.status.state}` },
    tabs(store),
    element(
      'header',
      {},
      element('p', { role: 'status', title: statusOf(store) }, element('bdi', {}, statusOf(store))),
      picture?.scene.controls?.map((control) => drawControl(control, store)),
      picture && element('button', { title: words.page.exportHint(), onClick: () => save(store) }, words.page.export()),
    ),
    element(
      'main',
      { ref: pane, role: 'tabpanel', 'aria-label': title, ...handlers },
      (!failure && canvas) || notice(store),
    ),
  );
}

function pictureOf({ shown, shownOptions }: Store, width: number): { scene: Scene; changed: Set<string> } | undefined {
  if (!shown) return undefined;
  const draw = ({ name, model }: DiagramAnswer): Scene => drawingOf(name).draw(model, width, shownOptions);
  const scene = draw(shown.latest);
  return { scene, changed: changesBetween(shown.before && draw(shown.before), scene) };
}

function placeOf({ place }: DiagramAnswer): string {
  if (!place) return words.page.userMode();
  const who = place.pid === 0 ? words.page.interrupt() : words.pid(place.pid);
  return `${who}: ${place.routines.join(' › ')}${place.situation ? `, ${place.situation}` : ''}`;
}

function statusOf({ shown, status }: Store): string {
  if (!shown) return '';
  return status.state === 'idle' ? words.page.ended() : placeOf(shown.latest);
}

function save(store: Store): void {
  const [picture, answer] = [pictureOf(store, SLIDE_WIDTH), store.shown?.latest];
  if (!picture || !answer) return;
  const title = [words[answer.name].title(), answer.place && placeOf(answer)].filter(Boolean).join(' — ');
  store.send({
    kind: 'save',
    name: `${answer.name}-${answer.step}.svg`,
    svg: exportScene(picture.scene, picture.changed, title),
  });
}

function notice(store: Store): VNode {
  const { failure, status, choices } = store;
  const advice = failure === undefined ? words.page[status.state]() : words.page.failed(failure);
  const onClick = (): void => store.send({ kind: 'openExample' });
  return element(
    'section',
    { class: 'notice' },
    element('h1', {}, words[choices.name].title()),
    element('p', {}, words[choices.name].summary()),
    element('p', {}, advice),
    status.state === 'idle' && element('button', { onClick }, words.page.openExample()),
  );
}
