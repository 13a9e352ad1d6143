// The words and the plot, the two ways to sing, and one line that says what is happening or how it went.
import { adviceFor, markOf } from '../../../../practice/review.ts';
import { ZoomControls } from '../../../plot/zoom-controls.tsx';
import { Switch } from '../../../ui/fields.tsx';
import { Icon } from '../../../ui/icon.tsx';
import { usePage, useStateOf } from '../../../ui/use-page.ts';
import type { Attempt } from './attempt.ts';
import { CorrectionBar } from './correction-bar.tsx';
import type { Corrector } from './corrector.ts';
import { type Lesson, LONG_SECONDS, MAX_PASSAGE_MINUTES } from './lesson.ts';
import { NextSteps, PassageControls, singInView } from './line-controls.tsx';
import { AttemptPlot, ReviewPlot } from './plots.tsx';
import type { Mode } from './results.ts';
import { createPracticeState } from './state.ts';
import { Words } from './words.tsx';

interface StageProps {
  lesson: Lesson;
  corrector: Corrector;
}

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

function statusDuring({ phase, task, beatsLeft, isLeaking, isInLeadIn }: Attempt): Status {
  if (isLeaking.value) return LEAK;
  if (phase.value === 'starting') return { headline: 'One moment', words: 'Starting the microphone…' };
  if (phase.value === 'listen') return { headline: 'Listen', words: 'Your turn comes when it ends.' };
  if (phase.value === 'count') {
    const words = task.leadInSeconds > 0 ? 'The music begins after the four clicks.' : 'Come in after the four clicks.';
    return { headline: String(beatsLeft.value), words };
  }
  if (isInLeadIn.value) return { headline: 'Get ready', words: 'Come in on the first note.' };
  return task.mode === 'along'
    ? { headline: 'Sing', words: 'Keep with the model, in any octave.' }
    : { headline: 'Your turn', words: 'Sing it back, at your own pace.' };
}

function useStatus({ lesson, corrector }: StageProps): Status {
  const { tuning } = usePage();
  const { toleranceCents } = useStateOf(createPracticeState);
  const { attempt, hindrance, review, model, player, line } = lesson;
  if (attempt.value) return statusDuring(attempt.value);
  if (player.problem.value) return { headline: 'No sound', words: player.problem.value, tone: 'warning' };
  const chosen = corrector.chosen.value;
  if (chosen) {
    const words = 'Press a note to choose it, or drag across several to delete them.';
    return { headline: tuning.nameSoundingNote(chosen.midi), words };
  }
  if (hindrance.value) return HINDRANCES[hindrance.value];
  if (!review.value) {
    if (line.value === undefined) return { headline: '', words: model.hint };
    return { headline: `Line ${line.value + 1}`, words: 'Listen to it and sing it back, or sing along.' };
  }
  const { comparison } = review.value;
  const words = adviceFor(comparison, toleranceCents.value, tuning.nameSoundingNote);
  if (!comparison.match) return { headline: 'No score', words, tone: 'warning' };
  const score = markOf(comparison);
  return { headline: `${Math.round(100 * score)}%`, words, tone: score >= GOOD_SCORE ? 'good' : undefined };
}

function StatusLine(props: StageProps) {
  const { headline, words, tone } = useStatus(props);
  // A screen reader would talk over the count-in.
  const isCounting = props.lesson.attempt.value?.phase.value === 'count';
  return (
    <div class="practice-status" role="status" data-tone={tone} aria-busy={isCounting}>
      <b class="numeric" data-testid="headline">
        {headline}
      </b>{' '}
      <p data-testid="advice">{words}</p>
    </div>
  );
}

/** The same two buttons change their jobs, so the keyboard's focus is never lost. */
function SingButton({ lesson, mode, words }: { lesson: Lesson; mode: Mode; words: string }) {
  const attempt = lesson.attempt.value;
  if (!attempt) {
    const isNextStep = mode === 'listen' && !(lesson.review.value && lesson.line.value !== undefined);
    return (
      <button type="button" class={isNextStep ? 'primary' : ''} onClick={() => singInView(lesson, mode)}>
        {mode === 'listen' && <Icon name="microphone" />}
        {words}
      </button>
    );
  }
  const isOwn = attempt.task.mode === mode;
  return (
    <button type="button" onClick={() => (isOwn ? attempt.finish() : attempt.cancel())}>
      <Icon name={isOwn ? 'stop' : 'close'} />
      {isOwn ? 'Finish' : 'Cancel'}
    </button>
  );
}

export function Stage({ lesson, corrector }: StageProps) {
  const attempt = lesson.attempt.value;
  const isCorrecting = corrector.isOn.value;
  return (
    <section class="card sing-stage" aria-label="Practice" data-line={lesson.line.value}>
      <div class="practice-head">
        <StatusLine {...{ lesson, corrector }} />
        <NextSteps lesson={lesson} />
        {corrector.applies && !attempt && (
          <button type="button" class={isCorrecting ? 'primary' : ''} onClick={() => corrector.setOn(!isCorrecting)}>
            {isCorrecting ? 'Done' : 'Correct notes'}
          </button>
        )}
      </div>
      <Words lesson={lesson} />
      {attempt ? <AttemptPlot attempt={attempt} /> : <ReviewPlot {...{ lesson, corrector }} />}
      <div class="row practice-actions">
        {isCorrecting ? (
          <CorrectionBar corrector={corrector} />
        ) : (
          <>
            <SingButton lesson={lesson} mode="listen" words="Listen, then sing" />
            <SingButton lesson={lesson} mode="along" words="Sing along" />
            <Switch label="Loop" value={lesson.loops.value} onChange={(loops) => lesson.setLoops(loops)} />
            <PassageControls lesson={lesson} />
          </>
        )}
        {lesson.arrangement.endSeconds.value > LONG_SECONDS && lesson.line.value === undefined && (
          <div class="practice-zoom" inert={Boolean(attempt)}>
            <ZoomControls timeline={lesson.timeline} />
          </div>
        )}
      </div>
    </section>
  );
}
