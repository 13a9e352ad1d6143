import { computed, effect, signal } from '@preact/signals';
import { oneOf, remembered } from './remembered.ts';

export type ThemeChoice = 'system' | 'light' | 'dark';

export const themeChoice = remembered<ThemeChoice>('theme', 'system', oneOf(['system', 'light', 'dark']));

/** Large type and thick lines, on the whole page. */
export const projector = signal(false);

/** The style sheet's tokens, resolved for a canvas. */
export interface Look {
  /** `color('eta')` is the value of `--eta`. */
  color(token: string): string;
  /** In CSS pixels. */
  readonly lineWidth: number;
  readonly fontSize: number;
  readonly fontFamily: string;
}

const darkQuery = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = signal(darkQuery.matches);
darkQuery.addEventListener('change', () => {
  systemIsDark.value = darkQuery.matches;
});

/** A custom property reads back as `light-dark(…)`, so an element has to wear it. */
function resolveColor(token: string): string {
  const probe = document.body.appendChild(document.createElement('span'));
  probe.style.cssText = `color: var(--${token}); forced-color-adjust: none`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/** A new object whenever the theme or the projector mode changes. */
export const look = computed((): Look => {
  const root = document.documentElement;
  const systemTheme = systemIsDark.value ? 'dark' : 'light';
  root.dataset.theme = themeChoice.value === 'system' ? systemTheme : themeChoice.value;
  root.dataset.projector = String(projector.value);
  const style = getComputedStyle(root);
  const colors: Record<string, string> = {};
  return {
    color: (token) => (colors[token] ??= resolveColor(token)),
    lineWidth: Number(style.getPropertyValue('--plot-line')),
    fontSize: Number(style.getPropertyValue('--plot-font')),
    fontFamily: style.getPropertyValue('--font'),
  };
});

effect(() => {
  document.querySelector('meta[name="theme-color"]')?.setAttribute('content', look.value.color('page'));
});
