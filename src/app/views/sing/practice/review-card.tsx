// Each note with its mark, and either voice played from any of them.
import { useSignal } from '@preact/signals';
import type { ComparedNote } from '../../../../practice/compare/compare.ts';
import { passageOf } from '../../../../practice/melody.ts';
import { TOLERANCE_CENTS, verdictOf } from '../../../../practice/review.ts';
import { signedCents, spokenCents } from '../../../session/wording.ts';
import { Slider } from '../../../ui/fields.tsx';
import { Icon } from '../../../ui/icon.tsx';
import { usePage, useStateOf } from '../../../ui/use-page.ts';
import type { Corrector } from './corrector.ts';
import type { Lesson, Voice } from './lesson.ts';
import { WeakestLines } from './line-controls.tsx';
import { createPracticeState } from './state.ts';

const MAX_LISTED_NOTES = 400;

function HearButton({ lesson, voice, words }: { lesson: Lesson; voice: Voice; words: string }) {
  const isBusy = lesson.attempt.value !== undefined;
  const isOn = lesson.isHearing(voice);
  return (
    <button
      type="button"
      aria-pressed={isOn}
      disabled={isBusy || (voice === 'attempt' && !lesson.review.value)}
      onClick={() => (isOn ? lesson.stop() : lesson.hear(voice))}
    >
      <Icon name={isOn ? 'pause' : 'play'} />
      {words}
    </button>
  );
}

function Mark({ note, number, isJudged }: { note: ComparedNote; number: number; isJudged: boolean }) {
  const { tuning } = usePage();
  const { toleranceCents } = useStateOf(createPracticeState);
  const verdict = isJudged ? verdictOf(note, toleranceCents.value) : undefined;
  const cents = note.sung?.cents ?? 0;
  const spoken = verdict === 'flat' || verdict === 'sharp' ? spokenCents(cents) : verdict;
  return (
    <span class="practice-mark" data-verdict={verdict}>
      <b aria-hidden="true">{tuning.nameSoundingNote(note.midi)}</b>
      <span aria-hidden="true">
        {verdict ? [verdict !== 'right' && verdict, note.sung && signedCents(cents)].filter(Boolean).join(' ') : number}
      </span>
      <span class="visually-hidden">
        {[`Note ${number}`, tuning.speakSoundingNote(note.midi), spoken].filter(Boolean).join(', ')}
      </span>
    </span>
  );
}

export function ReviewCard({ lesson, corrector }: { lesson: Lesson; corrector: Corrector }) {
  const { toleranceCents } = useStateOf(createPracticeState);
  const chosen = useSignal<number | undefined>(undefined);
  const review = lesson.review.value;
  const passage = review?.passage ?? lesson.passage.value ?? lesson.arrangement.whole.value;
  const notes = review?.comparison.notes ?? passageOf(lesson.arrangement.melody.value, passage).notes;
  const isJudged = review?.comparison.match !== undefined;
  const right = notes.filter((note) => verdictOf(note, toleranceCents.value) === 'right').length;
  const chosenSeconds = corrector.chosen.value?.start ?? chosen.value ?? Number.NaN;
  const playFrom = (seconds: number) => {
    if (corrector.isOn.peek())
      return corrector.choose(lesson.arrangement.melody.peek().notes.find(({ end }) => end > seconds + 1e-6));
    const selected = lesson.passage.peek();
    if (selected && (seconds < selected.start || seconds >= selected.end)) lesson.timeline.point(seconds);
    chosen.value = lesson.timeline.cursor.value = seconds;
    lesson.hear();
  };
  return (
    <section class="card practice-review" aria-labelledby="practice-review-heading">
      <div class="card-head">
        <h2 id="practice-review-heading">{isJudged ? 'Review' : 'The model'}</h2>
        <p class="small muted numeric">
          {notes.length > 0 &&
            `${isJudged ? `${right} of ${notes.length} in tune. ` : ''}Press a note to ${corrector.isOn.value ? 'choose' : 'play from'} it.`}
        </p>
        <div class="row">
          <HearButton lesson={lesson} voice="model" words="Hear the model" />
          <HearButton lesson={lesson} voice="attempt" words="Hear yourself" />
          {isJudged && notes.length > 0 && (
            <Slider
              label="Tolerance"
              value={toleranceCents.value}
              min={TOLERANCE_CENTS.min}
              max={TOLERANCE_CENTS.max}
              step={5}
              format={(cents) => `±${cents} cents`}
              onChange={(cents) => (toleranceCents.value = cents)}
            />
          )}
        </div>
      </div>
      <WeakestLines lesson={lesson} />
      <fieldset
        class="practice-notes numeric"
        aria-label="Play from a note"
        disabled={lesson.attempt.value !== undefined}
      >
        {notes.slice(0, MAX_LISTED_NOTES).map((note, i) => (
          <label key={note.start} class="choice">
            <input
              type="radio"
              name="practice-note"
              checked={Math.abs(passage.start + note.start - chosenSeconds) < 1e-6}
              onClick={() => playFrom(passage.start + note.start)}
            />
            <Mark {...{ note, isJudged }} number={i + 1} />
          </label>
        ))}
      </fieldset>
      {notes.length > MAX_LISTED_NOTES && (
        <p class="small muted">These are the first {MAX_LISTED_NOTES}. Press the plot to play from any other.</p>
      )}
    </section>
  );
}
