import { signal } from '@preact/signals';
import type { Page } from '../../page.ts';
import type { AxisUnit } from '../../plot/pitch-axis.ts';
import { RIVALS, type Rival } from '../../session/live-frame.ts';
import { oneOf } from '../../ui/remembered.ts';

export function createLiveTools({ settings }: Page) {
  /** Whether Live shows more than the note, the contour and the three curves. */
  const showsTools = settings.remembered('live-tools', false, oneOf([true, false]));

  const shownRivals = settings.remembered<Rival[]>(
    'live-race',
    [],
    (value) => Array.isArray(value) && value.every(oneOf(RIVALS)),
  );

  const unit = settings.remembered<AxisUnit>('live-axis', 'notes', oneOf(['notes', 'hz']));
  const showsSpectrogram = settings.remembered('live-spectrogram', false, oneOf([true, false]));
  const drag = signal<'pan' | 'select'>('pan');

  return { showsTools, shownRivals, unit, showsSpectrogram, drag };
}
