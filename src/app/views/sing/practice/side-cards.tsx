import { quantile } from '../../../../contour/statistics.ts';
import { clamp } from '../../../../dsp/units.ts';
import { byDay } from '../../../../practice/days.ts';
import { melodyRange } from '../../../../practice/melody.ts';
import { InputMeter } from '../../../session/controls.tsx';
import { signedCents } from '../../../session/wording.ts';
import { Slider } from '../../../ui/fields.tsx';
import { Icon } from '../../../ui/icon.tsx';
import { usePage, useStateOf } from '../../../ui/use-page.ts';
import { DayPlot } from '../day-plot.tsx';
import { RecordActions } from '../record-actions.tsx';
import type { Lesson } from './lesson.ts';
import type { Model } from './models.ts';
import { type Result, resultsCsv, SCORING } from './results.ts';
import { TEMPOS } from './setups.ts';
import { createPracticeState } from './state.ts';

const KEY_REACH = 24;
/** For a singer whose range is not known: G3 to G4, which every voice can match in some octave. */
const USUAL_RANGE = { low: 55, high: 67 };

const percent = (share: number) => Math.round(100 * share);

export function SetupCard({ lesson }: { lesson: Lesson }) {
  const { tuning, session } = usePage();
  const { voiceRange } = useStateOf(createPracticeState);
  const key = lesson.key.value;
  const fitted = lesson.fittedKey.value;
  const { low, high } = melodyRange(lesson.melody.value);
  const compass = [...new Set([low, high].map(tuning.nameSoundingNote))].join(' – ');
  const pickAnother = () => {
    const voice = voiceRange.peek() ?? USUAL_RANGE;
    const size = voice.high - voice.low + 1;
    const step = 1 + Math.floor(Math.random() * (size - 1));
    const now = clamp(Math.round(low), voice.low, voice.high);
    lesson.chosenKey.value = key - Math.round(low) + voice.low + ((now - voice.low + step) % size);
  };
  return (
    <section class="card practice-setup" aria-label="Key and tempo">
      <Slider
        label="Key"
        value={key}
        min={Math.min(key, fitted - KEY_REACH)}
        max={Math.max(key, fitted + KEY_REACH)}
        format={(semitones) => `${compass} (${signedCents(semitones)})`}
        onChange={(semitones) => (lesson.chosenKey.value = semitones)}
      />
      <Slider
        label="Tempo"
        value={percent(lesson.tempo.value)}
        min={percent(TEMPOS.min)}
        max={percent(TEMPOS.max)}
        step={5}
        format={(value) => `${value}%`}
        onChange={(value) => lesson.setTempo(value / 100)}
      />
      {lesson.model.sameKey && (
        <button type="button" onClick={pickAnother}>
          Another note
        </button>
      )}
      {key !== fitted && (
        <button type="button" onClick={() => (lesson.chosenKey.value = undefined)}>
          {voiceRange.value ? 'Fit to my range' : 'Original key'}
        </button>
      )}
      {lesson.model.take && key !== 0 && (
        <button type="button" onClick={() => (lesson.chosenKey.value = 0)}>
          Key of the recording
        </button>
      )}
      {session.state.value !== 'idle' && (
        <div class="practice-pair">
          <InputMeter />
          <button type="button" onClick={() => session.stop()}>
            <Icon name="stop" />
            Stop<span class="visually-hidden"> the microphone</span>
          </button>
        </div>
      )}
    </section>
  );
}

export function WordsCard({ model }: { model: Model }) {
  const words = (model.melody.lyrics ?? [])
    .map(({ text }) => text)
    .join('')
    .trim();
  if (!words) return null;
  return (
    <details class="card practice-words">
      <summary>Words</summary>
      <p data-testid="lyrics">{words}</p>
    </details>
  );
}

/** A day's best of each is plotted. */
const SERIES = [
  { name: 'Best score', color: 'pitch', shareOf: ({ passage, score }: Result) => (passage ? [] : [score]) },
  {
    name: 'Notes in tune',
    color: 'good',
    shareOf: ({ passage, notes, notesRight }: Result) => (passage || notes < 2 ? [] : [notesRight / notes]),
  },
  { name: 'Best passage', color: 'series-1', shareOf: ({ passage, score }: Result) => (passage ? [score] : []) },
];

/** Older scores were kinder, so they have a line of their own. */
const EARLIER = { name: 'Earlier scoring', color: 'muted', shareOf: ({ score }: Result) => [score] };

const bestOf = (shares: number[]) => (shares.length > 0 ? percent(quantile(shares, 1)) : null);

export function ProgressCard({ model }: { model: Model }) {
  const { results } = useStateOf(createPracticeState);
  const all = results.items.value;
  const own = all.filter(({ modelId, part = model.part }) => modelId === model.id && part === model.part);
  const days = byDay(own);
  const series = [...SERIES, EARLIER]
    .map((each) => {
      const belongs = ({ scoring }: Result) => (scoring === SCORING) !== (each === EARLIER);
      const values = days.map(({ items }) => bestOf(items.filter(belongs).flatMap(each.shareOf)));
      return { name: each.name, color: each.color, values };
    })
    .filter(({ values }) => values.some((value) => value !== null));
  const count = `${own.length} ${own.length === 1 ? 'result' : 'results'}`;
  const remove = () =>
    results.remove(
      own.map(({ id }) => id),
      `${count} for “${model.name}”`,
    );
  return (
    <section class="card sing-history" aria-labelledby="practice-progress-heading">
      <div class="card-head">
        <h2 id="practice-progress-heading">Progress</h2>
        <p class="small muted numeric">{own.length > 0 && count}</p>
        {all.length > 0 && (
          <RecordActions
            exported="all results"
            deleted="these results"
            fileName="results.csv"
            csv={() => resultsCsv(all)}
            onDelete={own.length > 0 ? remove : undefined}
          />
        )}
      </div>
      {own.length > 0 ? (
        <DayPlot title="Scores by day" days={days.map(({ day }) => day)} series={series} unit="%" range={[0, 104]} />
      ) : (
        <p class="empty">Sing this once, and your best score of each day appears here.</p>
      )}
    </section>
  );
}
