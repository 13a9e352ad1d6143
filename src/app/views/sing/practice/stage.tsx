// The plot, the two ways to sing, and one line that says what is happening or how it went.
import { adviceFor, markOf } from '../../../../practice/review.ts';
import { ZoomControls } from '../../../plot/zoom-controls.tsx';
import type { Tuning } from '../../../session/tuning.ts';
import { formatTime } from '../../../storage/take.ts';
import { Switch } from '../../../ui/fields.tsx';
import { Icon } from '../../../ui/icon.tsx';
import { usePage, useStateOf } from '../../../ui/use-page.ts';
import type { Attempt } from './attempt.ts';
import { type Lesson, LONG_SECONDS, MAX_PASSAGE_MINUTES } from './lesson.ts';
import { AttemptPlot, ReviewPlot } from './plots.tsx';
import type { PracticeState } from './state.ts';
import { createPracticeState } from './state.ts';

interface Status {
  headline: string;
  words: string;
  tone?: 'good' | 'warning';
}

const GOOD_SCORE = 0.8;

const LEAK: Status = {
  headline: 'No score',
  words: 'The microphone hears the model. Wear headphones, or use Listen, then sing.',
  tone: 'warning',
};

const HINDRANCES: Record<string, Status> = {
  leaked: LEAK,
  empty: { headline: 'Only a rest', words: 'Choose a passage with a note in it.', tone: 'warning' },
  long: {
    headline: 'Too long',
    words: `Drag across the plot to choose a passage of up to ${MAX_PASSAGE_MINUTES} minutes.`,
    tone: 'warning',
  },
};

function statusDuring({ phase, mode, beatsLeft, isLeaking }: Attempt): Status {
  if (isLeaking.value) return LEAK;
  if (phase.value === 'starting') return { headline: 'One moment', words: 'Starting the microphone…' };
  if (phase.value === 'listen') return { headline: 'Listen', words: 'Your turn comes when it ends.' };
  if (phase.value === 'count') return { headline: String(beatsLeft.value), words: 'Come in after the four clicks.' };
  return mode === 'along'
    ? { headline: 'Sing', words: 'Keep with the model, in any octave.' }
    : { headline: 'Your turn', words: 'Sing it back, at your own pace.' };
}

function statusOf(
  tuning: Tuning,
  { toleranceCents }: PracticeState,
  { attempt, hindrance, review, model, player }: Lesson,
): Status {
  if (attempt.value) return statusDuring(attempt.value);
  if (player.problem.value) return { headline: 'No sound', words: player.problem.value, tone: 'warning' };
  if (hindrance.value) return HINDRANCES[hindrance.value];
  if (!review.value) return { headline: '', words: model.hint };
  const { comparison } = review.value;
  const words = adviceFor(comparison, toleranceCents.value, tuning.nameSoundingNote);
  if (!comparison.match) return { headline: 'No score', words, tone: 'warning' };
  const score = markOf(comparison);
  return { headline: `${Math.round(100 * score)}%`, words, tone: score >= GOOD_SCORE ? 'good' : undefined };
}

function StatusLine({ lesson }: { lesson: Lesson }) {
  const { tuning } = usePage();
  const practice = useStateOf(createPracticeState);
  const { headline, words, tone } = statusOf(tuning, practice, lesson);
  // A screen reader would talk over the count-in.
  return (
    <div
      class="practice-status"
      role="status"
      data-tone={tone}
      aria-busy={lesson.attempt.value?.phase.value === 'count'}
    >
      <b class="numeric" data-testid="headline">
        {headline}
      </b>{' '}
      <p data-testid="advice">{words}</p>
    </div>
  );
}

export function Stage({ lesson }: { lesson: Lesson }) {
  const attempt = lesson.attempt.value;
  const passage = lesson.passage.value;
  // The same two buttons change their jobs, so the keyboard's focus is never lost.
  const button = (mode: 'listen' | 'along', words: string) => {
    if (!attempt) {
      return (
        <button type="button" class={mode === 'listen' ? 'primary' : ''} onClick={() => lesson.sing(mode)}>
          {mode === 'listen' && <Icon name="microphone" />}
          {words}
        </button>
      );
    }
    const isOwn = attempt.mode === mode;
    return (
      <button type="button" onClick={() => (isOwn ? attempt.finish() : attempt.cancel())}>
        <Icon name={isOwn ? 'stop' : 'close'} />
        {isOwn ? 'Finish' : 'Cancel'}
      </button>
    );
  };
  return (
    <section class="card sing-stage" aria-label="Practice">
      <StatusLine lesson={lesson} />
      {attempt ? <AttemptPlot attempt={attempt} /> : <ReviewPlot lesson={lesson} />}
      <div class="row practice-actions">
        {button('listen', 'Listen, then sing')}
        {button('along', 'Sing along')}
        <Switch label="Loop" value={lesson.loops.value} onChange={(loops) => lesson.setLoops(loops)} />
        {passage && (
          <button
            type="button"
            class="quiet numeric"
            disabled={Boolean(attempt)}
            onClick={() => lesson.timeline.point(0)}
          >
            <span class="visually-hidden">Clear the </span>
            Passage {formatTime(passage.start, 1)}–{formatTime(passage.end, 1)}
            <Icon name="close" />
          </button>
        )}
        {lesson.whole.value.end > LONG_SECONDS && (
          <div class="practice-zoom" inert={Boolean(attempt)}>
            <ZoomControls timeline={lesson.timeline} />
          </div>
        )}
      </div>
    </section>
  );
}
