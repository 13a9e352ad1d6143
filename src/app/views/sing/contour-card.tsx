import { computed } from '@preact/signals';
import { notesLayer } from '../../plot/layers/notes.ts';
import { followSession, liveContour } from '../../plot/live-timeline.ts';
import { PitchTimeline } from '../../plot/pitch-timeline.tsx';
import { sungNotes } from '../../session/sung-notes.ts';
import { hzOfKey } from '../../session/tuning.ts';
import { intonationOf, signedCents } from '../../session/wording.ts';
import { RecordButton, RecordedLink } from '../../ui/record-button.tsx';

const timeline = followSession();

/** Each note lies on the row of its nearest key, under its error in cents. */
const sungBars = computed(() =>
  sungNotes.value.map(({ start, end, hz, key, cents, vibrato }) => ({
    start,
    end,
    hz: hzOfKey(key),
    color: intonationOf(cents) === 'in tune' ? 'good' : 'warning',
    text: signedCents(cents),
    clearHz: hz * 2 ** ((vibrato?.extentCents ?? 0) / 1200),
  })),
);
const layers = [notesLayer(() => sungBars.value, { movesAxis: false }), liveContour];

export function ContourCard() {
  return (
    <section class="card sing-stage" aria-labelledby="sing-contour-heading">
      <div class="card-head">
        <h2 id="sing-contour-heading">Pitch</h2>
        <RecordedLink />
        <RecordButton />
      </div>
      <PitchTimeline class="lead-plot" {...{ timeline, layers }} label="Your pitch" />
    </section>
  );
}
