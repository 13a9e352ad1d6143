import { useEffect, useState } from 'preact/hooks';
import { type PitchStatistics, pitchStatistics } from '../../../contour/statistics.ts';
import type { Tuning } from '../../session/tuning.ts';
import { centsInWords } from '../../session/wording.ts';
import { NumberField } from '../../ui/fields.tsx';
import { usePage } from '../../ui/use-page.ts';
import { Figures, percent } from './figures.tsx';
import type { OpenTake } from './open-take.ts';
import { describePitch } from './transport.tsx';

/** The figures of a longer selection wait until the drag rests. */
const PROMPT_SECONDS = 120;
const REST_MS = 200;

function describe(
  tuning: Tuning,
  { medianHz, lowHz, highHz, rangeSemitones, spreadCents, voicedShare }: PitchStatistics,
) {
  return [
    { label: 'Median', value: `${medianHz.toFixed(1)} Hz`, detail: describePitch(tuning, medianHz) },
    {
      label: 'Range',
      value: `${lowHz.toFixed(0)}–${highHz.toFixed(0)} Hz`,
      detail: `${rangeSemitones.toFixed(1)} semitones`,
      note: '2nd to 98th percentile',
    },
    { label: 'Spread', value: centsInWords(spreadCents), detail: 'standard deviation' },
    { label: 'Voiced', value: percent(voicedShare), detail: 'of the time' },
  ];
}

export function SelectionCard({ open }: { open: OpenTake }) {
  const { tuning } = usePage();
  const { take, timeline, player, span } = open;
  const frames = open.editing.frames.value;
  const { start, end } = timeline.scope;
  const isSelected = timeline.selection.value !== undefined;
  const [statistics, setStatistics] = useState<PitchStatistics | 'none'>();
  useEffect(() => {
    const timer = setTimeout(
      () => setStatistics(pitchStatistics(frames.slice(span.from, span.to)) ?? 'none'),
      end - start > PROMPT_SECONDS ? REST_MS : 0,
    );
    return () => clearTimeout(timer);
  }, [frames, span.from, span.to]);
  const rounded = (seconds: number) => Number(seconds.toFixed(2));
  const limits = { min: 0, max: rounded(take.durationSeconds), step: 0.01 };
  const select = (from: number, to: number) => player.adjust(() => timeline.point(from, to));
  return (
    <section class="card stack takes-statistics" aria-labelledby="takes-selection-heading">
      <h2 id="takes-selection-heading">{isSelected ? 'Selection' : 'Whole take'}</h2>
      {statistics === 'none' && <p class="takes-figures muted">No pitch was heard here.</p>}
      {statistics !== 'none' && <Figures figures={statistics ? describe(tuning, statistics) : []} />}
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
