import { useEffect, useState } from 'preact/hooks';
import { type IntensityMeasures, measureIntensity } from '../../../contour/intensity.ts';
import { type PitchStatistics, pitchStatistics } from '../../../contour/statistics.ts';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import { centsInWords } from '../../session/wording.ts';
import { NumberField } from '../../ui/fields.tsx';
import { type Figure, Figures, percent } from './figures.tsx';
import type { OpenTake } from './open-take.ts';
import { decibels, useReadings } from './readings.ts';

/** The figures of a longer selection wait until the drag rests. */
const PROMPT_SECONDS = 120;
const REST_MS = 200;

function describePitch(found: PitchStatistics, note: string | undefined, isSpeech: boolean): Figure[] {
  const { medianHz, lowHz, highHz, rangeSemitones, spreadCents, voicedShare } = found;
  return [
    { label: 'Median', value: `${medianHz.toFixed(1)} Hz`, detail: note },
    {
      label: 'Range',
      value: `${lowHz.toFixed(0)}–${highHz.toFixed(0)} Hz`,
      detail: `${rangeSemitones.toFixed(1)} semitones`,
      note: '2nd to 98th percentile',
    },
    {
      label: 'Standard deviation',
      ...(isSpeech
        ? { value: (spreadCents / 100).toFixed(2), detail: 'semitones' }
        : { value: centsInWords(spreadCents) }),
    },
    { label: 'Voiced', value: percent(voicedShare), detail: 'of the time' },
  ];
}

const describeIntensity = ({ meanDb, maxDb }: IntensityMeasures): Figure => ({
  label: 'Mean intensity',
  value: `${decibels(meanDb)} dB`,
  detail: `at most ${decibels(maxDb)} dB`,
  note: 'add 94 for Praat’s',
});

export function SelectionCard({ open }: { open: OpenTake }) {
  const { noteOf, shownIntensityDb } = useReadings(open);
  const intensityDb = shownIntensityDb();
  const { take, timeline, player, span } = open;
  const frames = open.editing.frames.value;
  const { start, end } = timeline.scope;
  const isSelected = timeline.selection.value !== undefined;
  const [found, setFound] = useState<{ pitch?: PitchStatistics; intensity?: IntensityMeasures }>();
  useEffect(() => {
    const interval = { start: span.from / FRAMES_PER_SECOND, end: span.to / FRAMES_PER_SECOND };
    const measure = () =>
      setFound({
        pitch: pitchStatistics(frames.slice(span.from, span.to)),
        intensity: intensityDb && measureIntensity(intensityDb, interval),
      });
    const timer = setTimeout(measure, end - start > PROMPT_SECONDS ? REST_MS : 0);
    return () => clearTimeout(timer);
  }, [frames, intensityDb, span.from, span.to]);
  const figures = [
    ...(found?.pitch ? describePitch(found.pitch, noteOf(found.pitch.medianHz), open.isSpeech) : []),
    ...(found?.intensity ? [describeIntensity(found.intensity)] : []),
  ];
  const rounded = (seconds: number) => Number(seconds.toFixed(2));
  const limits = { min: 0, max: rounded(take.durationSeconds), step: 0.01 };
  const select = (from: number, to: number) => player.adjust(() => timeline.point(from, to));
  return (
    <section class="card stack takes-statistics" aria-labelledby="takes-selection-heading">
      <h2 id="takes-selection-heading">{isSelected ? 'Selection' : 'Whole take'}</h2>
      {found && !found.pitch && (
        <p class={found.intensity ? 'muted' : 'takes-figures muted'}>No pitch was heard here.</p>
      )}
      {(!found || figures.length > 0) && <Figures figures={figures} />}
      <div class="takes-bounds">
        <NumberField
          label="From (s)"
          value={rounded(start)}
          {...limits}
          onChange={(from) => select(from, from < end ? end : limits.max)}
        />
        <NumberField
          label="To (s)"
          value={rounded(end)}
          {...limits}
          onChange={(to) => select(to > start ? start : 0, to)}
        />
        <button
          type="button"
          aria-disabled={!isSelected}
          onClick={() => player.adjust(() => timeline.point(timeline.cursor.value))}
        >
          Clear selection
        </button>
      </div>
    </section>
  );
}
