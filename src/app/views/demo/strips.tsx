// What stays in view above the curves: the last seconds of contour, and the frame over its copy.
import { useMemo } from 'preact/hooks';
import type uPlot from 'uplot';
import { PAPERS_GEOMETRY } from '../../../methods/geometry.ts';
import { strokeCurve } from '../../plot/curve-marks.ts';
import { contourLayer, targetLayer } from '../../plot/layers/contour.ts';
import { PitchTimeline } from '../../plot/pitch-timeline.tsx';
import type { Layer } from '../../plot/sheet.ts';
import { axis, drawRule, withUnit } from '../../plot/style.ts';
import { RIVAL_NAMES, type Rival } from '../../session/live-frame.ts';
import type { Session } from '../../session/session.ts';
import { NoSignal, SOURCE_WORDS } from '../../shell/listening-mark.tsx';
import type { Look } from '../../ui/appearance.ts';
import { usePage } from '../../ui/use-page.ts';
import { type Analysis, disagree, pitchesOf } from './contest.ts';
import { type Demo, STRIP_SECONDS } from './demo.ts';
import { MovingPlot, SAMPLES_PER_MS } from './moving-plot.tsx';

const { frameSamples } = PAPERS_GEOMETRY;
/** From the back to the front, each thinner, so that none hides another. */
const WEIGHTS: [Rival, number][] = [
  ['amdf', 2.1],
  ['acf', 1.4],
  ['eta', 0.7],
];

interface StripProps {
  demo: Demo;
  em: number;
}

const smallType = (em: number) => Math.max(10, Math.round(0.7 * em));

function stripLayers(session: Session, demo: Demo): Layer[] {
  const voice = targetLayer(() => session.history.frames, {
    name: 'The voice, without noise',
    weight: 3.2,
    opacity: 0.3,
  });
  const rivals = WEIGHTS.map(
    ([rival, weight]): Layer => ({
      legend: { name: RIVAL_NAMES[rival], color: rival },
      draw(sheet) {
        const answers = demo.answersBetween(sheet.start, sheet.end);
        contourLayer(() => answers, { color: rival, weight, keepsInSight: true, hzOf: (each) => each[rival] }).draw(
          sheet,
        );
      },
    }),
  );
  // Room for the usual error, an octave down, is made beforehand.
  const extentHz: Layer['extentHz'] = (shown) => {
    const extent = voice.extentHz?.(shown);
    return extent && [extent[0] / 2.2, extent[1] * 1.1];
  };
  return [{ ...voice, extentHz }, ...rivals];
}

function Verdict({ demo }: { demo: Demo }) {
  const analysis = demo.described.value;
  const isJudged = demo.isFrozen.value && analysis && !analysis.excuse;
  const words = isJudged && (disagree(pitchesOf(analysis.choices)) ? 'They disagree' : 'All three agree');
  return <b role="status">{demo.remark.value || words}</b>;
}

function Status({ demo }: { demo: Demo }) {
  const { session } = usePage();
  const [state, source] = [session.state.value, session.source.value];
  const sound = source === 'file' ? session.file.value?.name : SOURCE_WORDS[source];
  const frozen = demo.isFrozen.value && `Frozen at ${demo.timeline.cursor.value.toFixed(2)} s`;
  // Where there is no masthead, nothing else says that the microphone is open.
  const isSaid = state !== 'idle' && (!frozen || source === 'microphone');
  return (
    <span class="numeric" data-testid="status" data-state={state}>
      {[frozen, isSaid && sound].filter(Boolean).join(' · ') || 'Pitch'}
    </span>
  );
}

export function ContourStrip({ demo, em, hasMasthead }: StripProps & { hasMasthead: boolean }) {
  const { session } = usePage();
  const layers = useMemo(() => stripLayers(session, demo), [demo]);
  return (
    <figure class="card demo-strip">
      <figcaption>
        {session.hasNoSignal.value && !hasMasthead ? <NoSignal /> : <Status demo={demo} />}
        <Verdict demo={demo} />
      </figcaption>
      <PitchTimeline
        {...{ timeline: demo.timeline, layers }}
        label="The pitch that each curve gives"
        unit="hz"
        seconds={STRIP_SECONDS}
        fontSize={smallType(em)}
        drag={demo.hasSound.value ? 'scrub' : undefined}
      />
    </figure>
  );
}

function drawFrame(plot: uPlot, look: Look, { samples }: Analysis, lag: number): void {
  const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0) || 1;
  const wave = { start: 0, step: 1 / SAMPLES_PER_MS, values: samples.map((sample) => sample / peak) };
  const start = lag / SAMPLES_PER_MS;
  drawRule(plot, start, look.color('pitch'), look.lineWidth / 2);
  plot.ctx.globalAlpha = 0.75;
  strokeCurve(plot, look.color('pitch'), 1.6 * look.lineWidth, { ...wave, start });
  plot.ctx.globalAlpha = 1;
  strokeCurve(plot, look.color('text'), 0.65 * look.lineWidth, wave);
}

const describeLag = (lag: number) => `τ = ${(lag / SAMPLES_PER_MS).toFixed(1)} ms`;

function LagWords({ demo }: { demo: Demo }) {
  const lag = demo.lagOf(demo.described.value);
  return (
    <b class="demo-copy numeric" data-testid="lag">
      their copy, {lag === demo.lag.value || lag > 0 ? describeLag(lag) : 'τ'} later
    </b>
  );
}

export function FrameStrip({ demo, em }: StripProps) {
  const small = smallType(em);
  const drag = (from: number) => {
    const lag = demo.lagOf(demo.shown.peek());
    return (to: number) => demo.setLag(lag + to - from);
  };
  return (
    <figure class="card demo-strip" data-testid="frame">
      <figcaption>
        <span>{frameSamples} samples</span>
        <LagWords demo={demo} />
      </figcaption>
      <MovingPlot
        {...{ demo, drag }}
        label="The frame and its copy"
        legend={() => [
          { name: `${frameSamples} samples at 10 kHz`, color: 'text' },
          { name: `The copy, ${describeLag(demo.lagOf(demo.shown.peek()))} later`, color: 'pitch' },
        ]}
        fontSize={small}
        ranges={{ x: [0, frameSamples / SAMPLES_PER_MS], y: [-1, 1] }}
        layout={(look) => ({
          padding: [small / 2, 1.5 * small, 0, 0],
          axes: [
            axis(look, { size: 1.6 * small, gap: small / 3, incrs: [5, 10], space: 4 * small, values: withUnit('ms') }),
            axis(look, { size: 1.8 * small, splits: () => [-1, 0, 1], values: withUnit('') }),
          ],
        })}
        draw={(plot, look, analysis) => drawFrame(plot, look, analysis, demo.lagOf(analysis))}
      />
    </figure>
  );
}
