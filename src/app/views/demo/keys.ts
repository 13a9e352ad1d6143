// Every key of the demonstration, and how it is explained.
import type { Demo } from './demo.ts';
import { LAYOUTS } from './link.ts';

export const KEY_HELP = [
  ['Space, B or .', 'Start, freeze, or go on'],
  ['← →', 'Step one frame'],
  ['Shift ← →', 'Slide the copy'],
  ['↑ ↓', 'More or less noise'],
  ['D or Page Up', 'Back to the last disagreement'],
  ['Page Down', 'The next disagreement; when live, the next layout'],
  ['1 to 5', 'Stacked, overlaid, ACF, AMDF, η'],
  ['Escape', 'Let go of the frame and the copy'],
  ['M, V, O', 'Microphone, synthetic voice, open a file'],
  ['X', 'Stop'],
  ['F', 'Full screen'],
  ['?', 'This sheet'],
];

export function toggleFullScreen(demo: Demo): void {
  const refuse = () => (demo.problem.value = 'Full screen is not allowed here. Open the page in a tab of its own.');
  if (document.fullscreenElement) void document.exitFullscreen();
  else if (document.fullscreenEnabled) document.documentElement.requestFullscreen().catch(refuse);
  else refuse();
}

/** A clicker has two buttons and little else, so its forward one does whatever comes next. */
function goForward(demo: Demo): void {
  if (demo.session.state.value === 'idle' && !demo.hasSound.value) demo.toggle();
  else if (demo.isFrozen.value) demo.visitDisagreement(1);
  else demo.layout.value = LAYOUTS[(LAYOUTS.indexOf(demo.layout.value) + 1) % LAYOUTS.length];
}

/** Returns whether the key was one of the demonstration's. */
export function handleKey(demo: Demo, { key, code, shiftKey, repeat }: KeyboardEvent): boolean {
  const { session } = demo;
  const sideways = (step: number) => () =>
    shiftKey ? demo.setLag(demo.lagOf(demo.shown.value) + step) : demo.step(step);
  const toggle = () => demo.toggle();
  const goBack = () => demo.visitDisagreement(-1);
  const start = (source: 'microphone' | 'synthetic') => () => {
    demo.resume();
    void session.start(source);
  };
  const actions: Record<string, (() => unknown) | undefined> = {
    ' ': toggle,
    // What a clicker's button for a blank screen sends.
    b: toggle,
    '.': toggle,
    arrowleft: sideways(-1),
    arrowright: sideways(1),
    arrowup: () => demo.addNoise(1),
    arrowdown: () => demo.addNoise(-1),
    d: goBack,
    pageup: goBack,
    pagedown: () => goForward(demo),
    escape() {
      demo.lag.value = undefined;
      demo.resume();
    },
    m: start('microphone'),
    v: start('synthetic'),
    o: () => document.querySelector<HTMLElement>('.demo [type=file]')?.click(),
    x: () => session.stop(),
    f: () => toggleFullScreen(demo),
    '?': () => (demo.isHelpOpen.value = true),
  };
  // By its place, since on some keyboards the digits need Shift.
  const layout = LAYOUTS[Number(/^Digit(\d)$/.exec(code)?.[1] ?? key) - 1];
  const action = actions[key.toLowerCase()] ?? (layout && (() => (demo.layout.value = layout)));
  if (action && (!repeat || key.startsWith('Arrow'))) action();
  return action !== undefined;
}
