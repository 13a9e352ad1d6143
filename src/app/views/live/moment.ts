// The one frame that the curves, their captions and the verdict all show: the newest, or the one at the cursor.
import { computed, effect, signal, untracked } from '@preact/signals';
import type { Curve } from '../../../methods/method.ts';
import type { Page } from '../../page.ts';
import type { ShownCurve } from '../../plot/curve-marks.ts';
import type { LiveFrame } from '../../session/live-frame.ts';
import type { Examining } from './examine.ts';
import { PaperCurves } from './paper-curves.ts';
import type { Replay } from './replay.ts';
import { curvesFor, verdictOn } from './verdict.ts';

const LEVEL_SECONDS = 0.0256;
/** While sound plays, the cursor moves with every picture, and digits that did so could not be read. */
const PLAYING_PAUSE_MS = 80;

export function createMoment({ analysis, session }: Page, { isHeld, timeline, transport }: Examining) {
  const moment = signal<{ frame: LiveFrame; curves: ShownCurve[]; verdict: string } | undefined>(undefined);

  const curves = computed(() => moment.value?.curves ?? []);

  const { history } = session;
  const ReplayClass = signal<typeof Replay | undefined>(undefined);
  let paper: PaperCurves | undefined;
  let replay: Replay | undefined;

  session.onBegin(() => (replay = undefined));

  function levelDbAt(seconds: number): number {
    const from = Math.round((seconds - LEVEL_SECONDS / 2) * session.sampleRate);
    const samples = history.readSamples(from, from + Math.round(LEVEL_SECONDS * session.sampleRate));
    return 10 * Math.log10(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length);
  }

  /** The default method has worked out the paper's curves already. Beside any other, they are made again from the sound. */
  function papersCurvesAt(seconds: number, own: readonly Curve[]): Curve[] {
    if (own.some(({ id }) => id === 'belief'))
      return own.filter(({ id }) => id !== 'belief').map((curve) => ({ ...curve, chosen: undefined }));
    if (paper?.sampleRate !== session.sampleRate) paper = new PaperCurves(history, session.sampleRate);
    return paper.at(seconds);
  }

  function show(seconds: number, own: readonly Curve[]): void {
    const frame = history.frameAt(seconds);
    moment.value = frame && {
      frame,
      curves: curvesFor(frame, papersCurvesAt(frame.time, own), own),
      verdict: verdictOn(frame, levelDbAt(frame.time)),
    };
  }

  function showPast(seconds: number): void {
    const options = analysis.options.value;
    if (ReplayClass.value && replay?.options !== options)
      replay = new ReplayClass.value(history, session.sampleRate, options);
    show(seconds, replay?.at(seconds) ?? []);
  }

  /** Keeps `moment` current, until the returned function is called. */
  function followMoment(): () => void {
    let shownAt = 0;
    const stops = [
      effect(() => {
        if (!isHeld.value) return session.onCurves(({ seconds, curves }) => show(seconds, curves));
        // Without it, as when the network is down, the paper's curves are still shown.
        import('./replay.ts').then(({ Replay }) => (ReplayClass.value = Replay)).catch(() => {});
      }),
      effect(() => {
        if (!isHeld.value) {
          if (session.state.value !== 'running') moment.value = undefined;
          return;
        }
        const seconds = timeline.cursor.value;
        void [ReplayClass.value, analysis.options.value];
        if (transport.isPlaying.value && performance.now() - shownAt < PLAYING_PAUSE_MS) return;
        shownAt = performance.now();
        untracked(() => showPast(seconds));
      }),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }

  return { moment, curves, followMoment };
}
