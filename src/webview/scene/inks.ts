// The colours of the diagrams, by name. On the screen each comes from the theme, through media/diagrams.css.

/** For a white slide. */
const PRINT = {
  paper: '#ffffff',
  text: '#1b1f24',
  muted: '#565f6a',
  line: '#6b7480',
  faint: '#cfd4da',
  shade: '#f1f3f5',
  focus: '#0b62c4',
  changed: '#b85c00',
  blue: '#0b62c4',
  green: '#1a7f37',
  purple: '#7a3fc0',
  red: '#c62828',
  yellow: '#946c00',
  'blue-tint': '#dcebfb',
  'green-tint': '#ddf2e1',
  'purple-tint': '#ece2f8',
  'red-tint': '#fbe2e2',
  'yellow-tint': '#fcf0c8',
};

export type Ink = keyof typeof PRINT;
export type Hue = 'blue' | 'green' | 'purple' | 'red' | 'yellow';

export interface Palette {
  colour(ink: Ink): string;
  readonly textFont: string;
  readonly codeFont: string;
}

export const SCREEN: Palette = {
  colour: (ink) => `var(--ink-${ink})`,
  textFont: 'var(--text-font)',
  codeFont: 'var(--code-font)',
};

export const SLIDE: Palette = {
  colour: (ink) => PRINT[ink],
  textFont: 'Helvetica, Arial, sans-serif',
  codeFont: 'Menlo, Consolas, DejaVu Sans Mono, monospace',
};

export const tinted = (hue: Hue): { fill: Ink; stroke: Ink } => ({ fill: `${hue}-tint`, stroke: hue });
