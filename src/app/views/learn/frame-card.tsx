import { computed } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { frames, isTruth, shown, stepFrame } from './analysis.ts';
import { FUNCTION_NAMES, fixed, percent } from './format.ts';
import { choiceHz, LAG_FUNCTIONS, type TrackedFrame } from './model/tracks.ts';
import { errorRate } from './model/verdicts.ts';
import { Key, PitchFigure } from './plots/pitch-figure.tsx';

const ARROW_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };
const SHIFTED_STEPS = 10;

const time = computed(() => fixed(shown.value?.time, 2, ' s'));
const referenceHz = computed(() => fixed(shown.value?.referenceHz || undefined, 1, ' Hz'));
const errorRates = LAG_FUNCTIONS.map((id) => computed(() => percent(errorRate(frames.value, id))));

/** η is drawn last, so the others show only where they disagree with it. */
const DRAWN = ['amdf', 'acf', 'eta'] as const;
const CONTOURS = DRAWN.map((id) => ({ name: FUNCTION_NAMES[id], color: id, size: 2.3 }));
/** These functions have no voicing decision, so their guesses are shown only where there is a pitch to find. */
const choicesHz = (all: readonly TrackedFrame[]) =>
  DRAWN.map((id) => all.map((frame) => frame.referenceHz && choiceHz(frame, id)));

/** The arrow keys step from anywhere but a control that has its own use for them. */
function stepByArrows(event: KeyboardEvent): void {
  const steps = ARROW_STEPS[event.key];
  const isTaken = (event.target as Element).closest?.(
    'input:not([type=checkbox]), select, textarea, dialog, .learn-scroll',
  );
  if (!steps || isTaken || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  stepFrame(event.shiftKey ? SHIFTED_STEPS * steps : steps);
}

export function FrameStepper() {
  useEffect(() => {
    addEventListener('keydown', stepByArrows);
    return () => removeEventListener('keydown', stepByArrows);
  }, []);
  return (
    <div class="learn-stepper">
      <button type="button" aria-label="Previous frame" title="Left arrow" onClick={() => stepFrame(-1)}>
        ‹
      </button>
      <b class="numeric" data-testid="frame-time">
        {time}
      </b>
      <button type="button" aria-label="Next frame" title="Right arrow" onClick={() => stepFrame(1)}>
        ›
      </button>
    </div>
  );
}

export function ReferenceKey() {
  return (
    <Key color="target">
      {isTruth.value ? 'True F0' : 'Reference'}{' '}
      <span class="numeric learn-hz" data-testid="reference">
        {referenceHz}
      </span>
    </Key>
  );
}

/** The three functions' choices in every frame, from which one frame is picked. */
export function FrameCard() {
  const caption = (
    <>
      <FrameStepper />
      <ReferenceKey />
      {LAG_FUNCTIONS.map((id, i) => (
        <Key key={id} color={id}>
          {FUNCTION_NAMES[id]}{' '}
          {isTruth.value && (
            <span class="numeric" title="The share of frames that are 10 Hz or more off">
              <span data-testid={`errors-${id}`}>{errorRates[i]}</span> wrong
            </span>
          )}
        </Key>
      ))}
    </>
  );
  return (
    <section class="card" aria-label="Choose a frame">
      <PitchFigure
        title="Pitch contour"
        caption={caption}
        contours={CONTOURS}
        pitchesHz={choicesHz}
        class="learn-strip"
      />
      {!isTruth.value && (
        <p class="small muted">
          The true pitch of this sound is not known. The reference, and T₀, are what the default method hears before any
          damage.
        </p>
      )}
    </section>
  );
}
