import { useComputed, useSignal } from '@preact/signals';
import { useEffect, useMemo } from 'preact/hooks';
import { spanOfCorrection } from '../../../contour/corrections.ts';
import { median } from '../../../contour/statistics.ts';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import { describeCursor } from '../../plot/describe-cursor.ts';
import { contourLayer, targetLayer } from '../../plot/layers/contour.ts';
import { intensityLayer } from '../../plot/layers/intensity.ts';
import { spectrogramLayer, wideBandLayer } from '../../plot/layers/spectrogram.ts';
import { waveformLayer } from '../../plot/layers/waveform.ts';
import { PitchTimeline } from '../../plot/pitch-timeline.tsx';
import { laneEmsOf } from '../../plot/scene.ts';
import type { Reference } from '../../storage/take-edits.ts';
import { Notice } from '../../ui/notice.tsx';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import type { OpenTake } from './open-take.ts';
import { useReadings } from './readings.ts';
import { createTakesState } from './state.ts';
import { tierLane } from './tier-lane.ts';

/** Beyond these, only the tier that is being worked on has a lane. */
const MAX_LANES = 4;

const pointsFrom = (from: number, f0: Float64Array) =>
  Array.from(f0, (hz, i) => ({ time: (from + i) / FRAMES_PER_SECOND, f0: hz }));

/** The first analysis, wherever it has been changed. */
function originalLayer({ take, editing }: OpenTake) {
  const spans = editing.corrections.value.map(spanOfCorrection);
  if (spans.length === 0) return undefined;
  const first = spans.reduce((least, { from }) => Math.min(least, from), take.frames.length);
  const last = spans.reduce((most, { to }) => Math.max(most, to), 0);
  const now = editing.columns.value.f0;
  const points = pointsFrom(
    first,
    take.whole.f0.slice(first, last).map((hz, i) => (hz === now[first + i] ? 0 : hz)),
  );
  return contourLayer(() => points, { name: 'Before correction', color: 'target', opacity: 0.7 });
}

function referenceLayer({ time, f0 }: Reference) {
  const points = Array.from(time, (seconds, i) => ({ time: seconds, f0: f0[i] }));
  const stepSeconds = median(time.slice(1).map((seconds, i) => seconds - time[i])) || undefined;
  return targetLayer(() => points, { name: 'Reference', color: 'series-1', opacity: 0.45, stepSeconds });
}

export function TakePlot({ open }: { open: OpenTake }) {
  const { tuning } = usePage();
  const { axisUnitOf } = useStateOf(createTakesState);
  const showsIntensity = useReadings(open).showsIntensity();
  const { take, editing, timeline, player, plot: handle } = open;
  const problem = useSignal<string | undefined>(undefined);
  const report = (what: string) => (error: Error) =>
    (problem.value = `The ${what} could not be made. ${error.message}`);
  const own = useMemo(
    () => ({
      narrow: spectrogramLayer(take, report('spectrogram')),
      wide: wideBandLayer(take, report('spectrogram')),
      waveform: waveformLayer(take, report('waveform')),
    }),
    [take],
  );
  const intensity = useComputed(() => intensityLayer(open.intensityDb.value));
  useEffect(() => void (showsIntensity && open.readIntensity().catch(report('intensity contour'))), [showsIntensity]);
  const contours = useComputed(() => {
    const [frames, reference, overlay] = [editing.frames.value, editing.reference.value, open.overlay.value];
    return [
      reference && referenceLayer(reference),
      originalLayer(open),
      overlay && contourLayer(() => overlay.frames, { name: 'The other take', color: 'eta' }),
      ...(open.candidates.value ?? []).map(({ correction }) => {
        const points = pointsFrom(correction.from, correction.f0);
        return contourLayer(() => points, { name: 'Candidates', color: 'amdf', dots: true });
      }),
      contourLayer(() => frames),
    ];
  });
  const lanes = useComputed(() =>
    editing.tiers.value.filter((tier, i) => i < MAX_LANES || tier === open.tier).map((tier) => tierLane(open, tier)),
  );
  const band = open.showsSpectrogram.value && open.spectrogramBand.value;
  const layers = [
    band === 'narrow' && own.narrow,
    ...contours.value,
    showsIntensity && intensity.value,
    band === 'wide' && own.wide,
    open.hasSound && open.showsWaveform.value && own.waveform,
    ...lanes.value,
  ].filter((layer) => !!layer);
  const spokenCursor = useComputed(() =>
    player.isPlaying.value ? 'playing' : describeCursor(tuning, timeline, open.frameAtCursor?.f0),
  );
  return (
    <>
      <div style={{ '--lane-ems': laneEmsOf(layers) }}>
        <PitchTimeline
          class="takes-plot"
          {...{ timeline, layers, handle, spokenCursor }}
          unit={axisUnitOf(open).value}
          isSnug={open.isSpeech}
          drag="select"
          transport={player}
          describedBy="takes-keys"
        />
      </div>
      {problem.value && (
        <Notice tone="error" onDismiss={() => (problem.value = undefined)}>
          {problem.value}
        </Notice>
      )}
    </>
  );
}
