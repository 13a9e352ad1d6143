// What Takes keeps from one take to the next, and across a change of view.
import { signal } from '@preact/signals';
import type { Page } from '../../page.ts';
import { followSession } from '../../plot/live-timeline.ts';
import type { AxisUnit } from '../../plot/pitch-axis.ts';
import { oneOf } from '../../ui/remembered.ts';
import { ORDERS, type Order } from './find-takes.ts';
import type { OpenTake, Tool } from './open-take.ts';

export function createTakesState({ settings, session }: Page) {
  /** `last` is kept so that a visit to the lab does not lose the zoom. `shown` is on the screen now. */
  const opened: { last?: OpenTake; shown?: OpenTake } = {};

  const axisUnit = settings.remembered<AxisUnit>('takes-axis', 'notes', oneOf(['notes', 'hz']));
  const speechAxisUnit = settings.remembered<AxisUnit>('takes-speech-axis', 'hz', oneOf(['notes', 'hz']));
  /** Speech and music each keep their own. */
  const axisUnitOf = ({ isSpeech }: OpenTake) => (isSpeech ? speechAxisUnit : axisUnit);

  /** As `--intensity`. It holds for the plot, the figures and the tables alike. */
  const wantsIntensity = settings.remembered('takes-intensity', false, oneOf([true, false]));
  const openTool = signal<Tool | undefined>(undefined);

  /** As `measure --raw`. */
  const wantsRawLabels = settings.remembered('takes-raw-labels', false, (value) => typeof value === 'boolean');

  /** As `measure --points`. It holds from one take to the next, so that their tables have the same columns. */
  const pointCount = signal(0);
  const order = settings.remembered<Order>('takes-order', 'newest', oneOf(Object.keys(ORDERS)));
  const search = signal('');
  const channel = signal('');

  const recordingTimeline = followSession(session);

  return {
    opened,
    axisUnit,
    axisUnitOf,
    wantsIntensity,
    openTool,
    wantsRawLabels,
    pointCount,
    order,
    search,
    channel,
    recordingTimeline,
  };
}

export type TakesState = ReturnType<typeof createTakesState>;
