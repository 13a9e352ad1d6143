import { computed } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import { targetLayer } from '../../plot/layers/contour.ts';
import { notesLayer } from '../../plot/layers/notes.ts';
import { followSession, liveContour } from '../../plot/live-timeline.ts';
import { PitchTimeline } from '../../plot/pitch-timeline.tsx';
import { intonationOf, signedCents } from '../../session/wording.ts';
import { RecordButton, RecordedLink } from '../../ui/record-button.tsx';
import { sungNotes } from './sung-notes.ts';
import { TargetControls, TargetPicker, useTarget } from './target.tsx';

/** With a target, this much of what is coming is in view. */
const AHEAD_SECONDS = 3;

const timeline = followSession();

/** Each note lies on the row of its nearest key, under its error in cents. */
const sungBars = computed(() =>
  sungNotes.value.map(({ start, end, hz, cents, vibrato }) => ({
    start,
    end,
    hz: hz / 2 ** (cents / 1200),
    color: intonationOf(cents) === 'in tune' ? 'good' : 'warning',
    text: signedCents(cents),
    clearHz: hz * 2 ** ((vibrato?.extentCents ?? 0) / 1200),
  })),
);
const sungLayer = notesLayer(() => sungBars.value, { movesAxis: false });

export function ContourCard() {
  const target = useTarget();
  const placed = target.placed.value;
  const layers = useMemo(() => [targetLayer(() => target.placed.value ?? []), sungLayer, liveContour], [target]);
  return (
    <section class="card sing-contour" aria-labelledby="sing-contour-heading">
      <div class="card-head">
        <h2 id="sing-contour-heading">Pitch</h2>
        <RecordedLink />
        <TargetPicker target={target} />
        <RecordButton />
      </div>
      <PitchTimeline
        {...{ timeline, layers }}
        label={placed ? 'Your pitch, over the target' : 'Your pitch'}
        aheadSeconds={placed && AHEAD_SECONDS}
      />
      {placed && <TargetControls target={target} />}
    </section>
  );
}
