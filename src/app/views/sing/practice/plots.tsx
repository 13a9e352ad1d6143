// The model on the timeline: scrolling while it is attempted, and at rest under the review.
import { computed, useComputed } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import type { Interval } from '../../../../contour/contour.ts';
import { midiToHz } from '../../../../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../../../../methods/method.ts';
import { textOf } from '../../../../practice/lines.ts';
import { type Melody, melodySpan } from '../../../../practice/melody.ts';
import { type Verdict, verdictOf } from '../../../../practice/review.ts';
import { indexAt } from '../../../plot/contour-data.ts';
import { describeCursor } from '../../../plot/describe-cursor.ts';
import { contourLayer, targetLayer } from '../../../plot/layers/contour.ts';
import { labelsLayer } from '../../../plot/layers/labels.ts';
import { notesLayer } from '../../../plot/layers/notes.ts';
import { PitchTimeline } from '../../../plot/pitch-timeline.tsx';
import type { Layer } from '../../../plot/sheet.ts';
import type { Tuning } from '../../../session/tuning.ts';
import { signedCents } from '../../../session/wording.ts';
import { usePage, useStateOf } from '../../../ui/use-page.ts';
import type { Attempt } from './attempt.ts';
import type { Corrector } from './corrector.ts';
import { type Lesson, readableSeconds } from './lesson.ts';
import type { PracticeState } from './state.ts';
import { createPracticeState } from './state.ts';

const COLORS: Record<Verdict, string> = { right: 'good', flat: 'warning', sharp: 'warning', missed: 'danger' };
/** While a song scrolls, this much of the plot shows what is coming. */
const AHEAD_SHARE = 0.6;
const LAST_WORD_SECONDS = 2;
/** Laying an attempt on the model's clock can stretch it this much. */
const STRETCHED_STEP_SECONDS = 3 / FRAMES_PER_SECOND;

const hzOf = (tuning: Tuning, midi: number) => midi && midiToHz(midi, tuning.a4Hz.value);

/** `isMarked` tells which notes the review draws instead. */
function modelLayers(tuning: Tuning, melody: () => Melody, isMarked = (_note: Interval) => false): Layer[] {
  const points = computed(
    () => melody().line?.map((midi, i) => ({ time: i / FRAMES_PER_SECOND, f0: hzOf(tuning, midi) })) ?? [],
  );
  const bars = computed(() =>
    melody()
      .notes.filter((note) => !isMarked(note))
      .map(({ start, end, midi }) => ({ start, end, hz: hzOf(tuning, midi) })),
  );
  const words = computed(() =>
    (melody().lyrics ?? []).map((lyric, i, all) => ({
      start: lyric.time,
      end: all[i + 1]?.time ?? lyric.time + LAST_WORD_SECONDS,
      text: textOf([lyric]).trim(),
    })),
  );
  return [
    notesLayer(() => bars.value, { opacity: melody().line ? 0.2 : 0.55 }),
    targetLayer(() => points.value),
    ...(words.value.length > 0 ? [labelsLayer(() => words.value)] : []),
  ];
}

export function AttemptPlot({ attempt }: { attempt: Attempt }) {
  const { tuning } = usePage();
  const layers = useMemo(
    () => [...modelLayers(tuning, () => attempt.shown), contourLayer(() => attempt.points, { weight: 1.3 })],
    [attempt],
  );
  // A short passage stands still, with room for a slower singer.
  const length = useMemo(() => melodySpan(attempt.shown).end, [attempt]);
  const seconds = readableSeconds();
  const view =
    length < seconds
      ? { seconds: 1.2 * length + 0.5, aheadSeconds: 0.3 }
      : { seconds, aheadSeconds: AHEAD_SHARE * seconds };
  return (
    <PitchTimeline
      class="lead-plot"
      label="Your pitch, over the model"
      timeline={attempt.timeline}
      layers={layers}
      {...view}
    />
  );
}

interface ReviewPlotProps {
  lesson: Lesson;
  corrector: Corrector;
}

function reviewLayers(
  tuning: Tuning,
  { toleranceCents }: PracticeState,
  { lesson, corrector }: ReviewPlotProps,
): Layer[] {
  const marks = computed(() => {
    const review = lesson.review.value;
    if (!review?.comparison.match) return [];
    return review.comparison.notes.map((note) => {
      const verdict = verdictOf(note, toleranceCents.value);
      return {
        start: review.passage.start + note.start,
        end: review.passage.start + note.end,
        hz: hzOf(tuning, note.midi),
        color: COLORS[verdict],
        text: note.sung ? signedCents(note.sung.cents) : verdict,
        clearHz: hzOf(tuning, note.midi + Math.min(3, (note.sung?.cents ?? 0) / 100) + 0.2),
      };
    });
  });
  const isMarked = ({ start, end }: Interval) => {
    const all = marks.value;
    return all.length > 0 && start + end > 2 * all[0].start && start + end < 2 * all[all.length - 1].end;
  };
  const chosen = () => {
    const note = corrector.chosen.value;
    return note ? [{ ...note, hz: hzOf(tuning, note.midi), color: 'accent' }] : [];
  };
  const sung = () => lesson.review.value?.overlay.points ?? [];
  return [
    ...modelLayers(tuning, () => lesson.arrangement.melody.value, isMarked),
    notesLayer(() => marks.value, { opacity: 0.3 }),
    notesLayer(chosen, { opacity: 0.7 }),
    contourLayer(sung, { weight: 1.3, stepSeconds: STRETCHED_STEP_SECONDS }),
  ];
}

export function ReviewPlot({ lesson, corrector }: ReviewPlotProps) {
  const { tuning } = usePage();
  const practice = useStateOf(createPracticeState);
  const { timeline, player } = lesson;
  const layers = useMemo(() => reviewLayers(tuning, practice, { lesson, corrector }), [lesson]);
  const spokenCursor = useComputed(() => {
    if (player.isPlaying.value) return 'Playing';
    const notes = lesson.arrangement.melody.value.notes.map((note) => ({ ...note, time: note.end }));
    const note = notes.at(indexAt(notes, timeline.cursor.value));
    return describeCursor(
      tuning,
      timeline,
      note && note.start <= timeline.cursor.value ? hzOf(tuning, note.midi) : undefined,
    );
  });
  return (
    <PitchTimeline
      class="lead-plot"
      label={lesson.review.value ? 'Your attempt, over the model' : 'The model'}
      {...{ timeline, layers, spokenCursor }}
      drag="select"
      onPoint={() => lesson.stop()}
    />
  );
}
