// A speaking voice against a band of the speaker's own choice. The words describe, and never judge.
import { useSignal } from '@preact/signals';
import { useEffect, useMemo } from 'preact/hooks';
import { sum } from '../../../../contour/statistics.ts';
import { byDay } from '../../../../practice/days.ts';
import { bandLayer } from '../../../plot/layers/notes.ts';
import { followSession } from '../../../plot/live-timeline.ts';
import { PitchTimeline } from '../../../plot/pitch-timeline.tsx';
import { InputMeter, SessionControls } from '../../../session/controls.tsx';
import { NumberField, Segmented } from '../../../ui/fields.tsx';
import { RecordButton, RecordedLink } from '../../../ui/record-button.tsx';
import '../../../ui/tuning-fields.css';
import type { Page } from '../../../page.ts';
import { createLiveContour } from '../../../plot/live-timeline.ts';
import { usePage, useStateOf } from '../../../ui/use-page.ts';
import { DayPlot } from '../day-plot.tsx';
import { RecordActions } from '../record-actions.tsx';
import { SittingKeeper } from './sitting-keeper.ts';
import { BAND_HZ, createSittings, type Sitting, sittingsCsv } from './sittings.ts';

/** Each update is a write to storage. */
const BEATS_PER_UPDATE = 8;

function createBandPlot(page: Page) {
  const { session } = page;
  const { band } = page.stateOf(createSittings);
  const liveContour = page.stateOf(createLiveContour);

  const timeline = followSession(session);
  const layers = [bandLayer(() => [band.value.lowHz, band.value.highHz], 'accent'), liveContour];

  return { timeline, layers };
}

/** A sitting lasts while this is shown, the microphone stays on and the band is the same. */
function useSitting(): Sitting | undefined {
  const { loudspeaker, session } = usePage();
  const speaking = useStateOf(createSittings);
  const { band } = speaking;
  const keeper = useMemo(() => new SittingKeeper(speaking, band.peek()), []);
  useEffect(() => {
    let beats = 0;
    const update = () => void keeper.update();
    const begin = () => keeper.begin(band.peek());
    const stops = [
      session.onBegin(begin),
      session.onFrame(({ f0 }) => loudspeaker.isSounding.peek() || keeper.add(f0)),
      session.onBeat(() => ++beats % BEATS_PER_UPDATE === 0 && update()),
      session.state.subscribe(update),
      band.subscribe(begin),
      update,
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, []);
  return keeper.shown.value;
}

function Figures() {
  const { band } = useStateOf(createSittings);
  const now = useSitting();
  const earlierBand = now?.band === band.value ? undefined : now?.band;
  const figures = [
    ['median', 'Median', now?.medianHz.toFixed(0), ' Hz'],
    ['spread', 'Usual range', now?.spreadSemitones.toFixed(1), ' semitones'],
    [
      'in-band',
      earlierBand ? `In ${earlierBand.lowHz}–${earlierBand.highHz} Hz` : 'In the band',
      now && (100 * now.inBandShare).toFixed(0),
      '%',
    ],
  ];
  return (
    <dl class="sing-figures numeric">
      {figures.map(([id, name, value, unit]) => (
        <div key={id}>
          <dt class="small muted">{name}</dt>
          <dd>
            <b data-testid={id}>{value ?? '–'}</b>
            {value && unit}
          </dd>
        </div>
      ))}
    </dl>
  );
}

function BandCard() {
  const { band } = useStateOf(createSittings);
  const { lowHz, highHz } = band.value;
  return (
    <section class="card sing-tuning" aria-labelledby="speaking-band-heading">
      <h2 id="speaking-band-heading">Your target band</h2>
      <div class="tuning-fields">
        <NumberField
          label="From, in Hz"
          value={lowHz}
          min={BAND_HZ.min}
          max={BAND_HZ.max - BAND_HZ.leastWidth}
          onChange={(hz) =>
            (band.value = { lowHz: hz, highHz: hz < highHz ? highHz : Math.min(BAND_HZ.max, hz + highHz - lowHz) })
          }
        />
        <NumberField
          label="To, in Hz"
          value={highHz}
          min={BAND_HZ.min + BAND_HZ.leastWidth}
          max={BAND_HZ.max}
          onChange={(hz) =>
            (band.value = { highHz: hz, lowHz: hz > lowHz ? lowHz : Math.max(BAND_HZ.min, hz - highHz + lowHz) })
          }
        />
      </div>
      <p class="small muted">
        Choose any band that suits you, then talk or read aloud. Your usual range holds the middle 80% of your pitch.
        These figures describe pitch alone, and say nothing about health.
      </p>
    </section>
  );
}

const MEASURES = {
  medianHz: { name: 'Median', unit: 'Hz', shown: Math.round },
  spreadSemitones: { name: 'Usual range', unit: 'st', shown: (value: number) => Number(value.toFixed(1)) },
  inBandShare: { name: 'In the band', unit: '%', shown: (share: number) => Math.round(100 * share) },
};

function DaysCard() {
  const { sittings } = useStateOf(createSittings);
  const measure = useSignal<keyof typeof MEASURES>('medianHz');
  const all = sittings.items.value;
  const days = byDay(all);
  const { name, unit, shown } = MEASURES[measure.value];
  const weighted = (items: Sitting[]) =>
    sum(items.map((item) => item[measure.value] * item.voicedSeconds)) / sum(items.map((item) => item.voicedSeconds));
  return (
    <section class="card sing-history sing-more" aria-labelledby="speaking-days-heading">
      <div class="card-head">
        <h2 id="speaking-days-heading">Day by day</h2>
        {all.length > 0 && (
          <>
            <Segmented
              label="Figure"
              value={measure.value}
              choices={(Object.keys(MEASURES) as (keyof typeof MEASURES)[]).map((key) => [key, MEASURES[key].name])}
              onChange={(next) => (measure.value = next)}
            />
            <RecordActions
              exported="these figures"
              deleted="these figures"
              fileName="speaking.csv"
              csv={() => sittingsCsv(all)}
              onDelete={() =>
                sittings.remove(
                  all.map(({ id }) => id),
                  'your speaking figures',
                )
              }
            />
          </>
        )}
      </div>
      {all.length > 0 ? (
        <DayPlot
          key={name}
          title={`${name} by day`}
          days={days.map(({ day }) => day)}
          series={[{ name, color: 'pitch', values: days.map(({ items }) => shown(weighted(items))) }]}
          unit={unit}
          range={unit === '%' ? [0, 104] : undefined}
        />
      ) : (
        <p class="empty">Speak for a few seconds, and today’s figures appear here.</p>
      )}
    </section>
  );
}

export default function Speaking() {
  const { loudspeaker } = usePage();
  const { timeline, layers } = useStateOf(createBandPlot);
  return (
    <>
      <section class="card sing-top" aria-label="Your voice now">
        <Figures />
        <SessionControls synthetic={false} />
        <InputMeter />
        {loudspeaker.isSounding.value && <p class="small muted">Nothing is counted while this page makes a sound.</p>}
      </section>
      <section class="card sing-stage" aria-labelledby="speaking-heading">
        <div class="card-head">
          <h2 id="speaking-heading">Pitch</h2>
          <RecordedLink />
          <RecordButton />
        </div>
        <PitchTimeline class="lead-plot" {...{ timeline, layers }} unit="hz" label="Your pitch, over the target band" />
      </section>
      <div class="sing-side">
        <BandCard />
      </div>
      <DaysCard />
    </>
  );
}
