import { effect, type Signal } from '@preact/signals';
import type { Curve } from '../../../methods/method.ts';
import { PitchTracker } from '../../../tracker/pitch-tracker.ts';
import { preset } from '../../session/analysis.ts';
import { session } from '../../session/session.ts';

export const PAPER_CURVE_IDS = ['acf', 'amdf', 'eta'];

/** The curves of one silent frame: the shape of the display before any sound. */
export function silentCurves(options: Omit<ConstructorParameters<typeof PitchTracker>[0], 'sampleRate' | 'onFrame'>) {
  const tracker = new PitchTracker({ ...options, sampleRate: 10_000, onFrame: () => {} });
  return tracker.curves();
}

/** Adds whichever of ACF, AMDF and η a method does not compute itself. */
export function withPaperCurves(own: readonly Curve[], paper: () => readonly Curve[]): Curve[] {
  const lacks = (id: string) => !own.some((curve) => curve.id === id);
  return PAPER_CURVE_IDS.some(lacks) ? [...own, ...paper().filter(({ id }) => lacks(id))] : [...own];
}

/** Keeps `curves` current, at most once for each picture, until the returned function is called. */
export function followCurves(curves: Signal<readonly Curve[]>): () => void {
  // Runs only beside a method that lacks some of the three curves.
  let companion: PitchTracker | undefined;
  let companionCurves: Curve[] = [];
  let companionNeeded = false;
  let request = 0;

  const paperCurves = () => {
    companionNeeded = true;
    if (companion) return companionCurves;
    const options = { method: 'wacf', preset: preset.peek() } as const;
    const onFrame = () => {
      companionCurves = tracker.curves().map((curve) => ({ ...curve, values: curve.values.slice() }));
    };
    const tracker = new PitchTracker({ ...options, sampleRate: session.sampleRate, onFrame });
    companion = tracker;
    companionCurves = silentCurves(options);
    return companionCurves;
  };
  const dropCompanion = () => {
    companion = undefined;
  };

  const subscriptions = [
    effect(() => void (preset.value && dropCompanion())),
    session.onBegin(dropCompanion),
    session.onSamples((samples) => companionNeeded && !document.hidden && companion?.push(samples)),
    session.onCurves((own) => {
      cancelAnimationFrame(request);
      request = requestAnimationFrame(() => {
        companionNeeded = false;
        curves.value = withPaperCurves(own, paperCurves);
      });
    }),
  ];
  return () => {
    cancelAnimationFrame(request);
    for (const unsubscribe of subscriptions) unsubscribe();
  };
}
