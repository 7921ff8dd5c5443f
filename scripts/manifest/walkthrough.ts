// The walkthrough, from installation to the first breakpoint. Each step has a page in media/walkthrough.

import path from 'node:path';
import { ALGORITHMS_VIEW, Command, STATE_CONTEXT, WALKTHROUGH } from '../../src/extension/names';
import { FIRST_EXAMPLE, ROOT } from '../support/paths';

const button = (label: string, command: string, ...args: string[]): string =>
  `[${label}](command:${command}${args.length > 0 ? `?${encodeURIComponent(JSON.stringify(args))}` : ''})`;

const STEPS = [
  {
    id: 'example',
    title: 'Open an example',
    text: 'There is nothing else to install: the compiler, the machine and the kernel are all in the extension.',
    action: button('Open the First Example', Command.openExample, FIRST_EXAMPLE),
    done: `onCommand:${Command.openExample}`,
  },
  {
    id: 'debug',
    title: 'Press F5',
    text: 'The example stops inside the kernel. If the editor asks whether you trust the folder, say yes: it debugs only in a trusted one.',
    action: button('Start Debugging', Command.debugFile),
    done: `onContext:${STATE_CONTEXT} == stopped`,
  },
  {
    id: 'step',
    title: 'Step, and watch the tables',
    text: 'F10 takes one step. The Kernel panel marks what it changed, and Step Back undoes it.',
    action: button('Step Over', 'workbench.action.debug.stepOver'),
    done: 'onCommand:workbench.action.debug.stepOver',
  },
  {
    id: 'algorithms',
    title: 'Break on an algorithm',
    text: 'Tick an algorithm, or one of its situations, and the kernel stops there in any program.',
    action: button('Show the Algorithms', `${ALGORITHMS_VIEW}.focus`),
    done: `onView:${ALGORITHMS_VIEW}`,
  },
  {
    id: 'predict',
    title: 'Test yourself',
    text: 'In predict mode the debugger asks which situation comes next, and then runs the kernel to find out.',
    action: button('Toggle Predict Mode', Command.togglePredictMode),
    done: `onCommand:${Command.togglePredictMode}`,
  },
];

const pageOf = (id: string): string => `media/walkthrough/${id}.md`;

export const WALKTHROUGH_PAGES = STEPS.map(({ id }) => path.join(ROOT, pageOf(id)));

export const walkthroughs = [
  {
    id: WALKTHROUGH,
    title: 'Get Started with Bachpoint',
    description: 'From here to a breakpoint inside a UNIX kernel.',
    steps: STEPS.map(({ id, title, text, action, done }) => ({
      id,
      title,
      description: `${text}\n${action}`,
      media: { markdown: pageOf(id) },
      completionEvents: [done],
    })),
  },
];
