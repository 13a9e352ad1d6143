import { computed } from '@preact/signals';
import type { Page } from '../../page.ts';
import { notesLayer } from '../../plot/layers/notes.ts';
import { createLiveContour, followSession } from '../../plot/live-timeline.ts';
import { PitchTimeline } from '../../plot/pitch-timeline.tsx';
import { intonationOf, signedCents } from '../../session/wording.ts';
import { RecordButton, RecordedLink } from '../../ui/record-button.tsx';
import { useStateOf } from '../../ui/use-page.ts';

function createSungPlot(page: Page) {
  const { tuning, session, sung } = page;
  const liveContour = page.stateOf(createLiveContour);

  const timeline = followSession(session);

  /** Each note lies on the row of its nearest key, under its error in cents. */
  const sungBars = computed(() =>
    sung.notes.value.map(({ start, end, hz, key, cents, vibrato }) => ({
      start,
      end,
      hz: tuning.hzOfKey(key),
      color: intonationOf(cents) === 'in tune' ? 'good' : 'warning',
      text: signedCents(cents),
      clearHz: hz * 2 ** ((vibrato?.extentCents ?? 0) / 1200),
    })),
  );
  const layers = [notesLayer(() => sungBars.value, { movesAxis: false }), liveContour];

  return { timeline, layers };
}

export function ContourCard() {
  const { timeline, layers } = useStateOf(createSungPlot);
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
