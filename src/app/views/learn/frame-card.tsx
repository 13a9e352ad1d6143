import { computed, type ReadonlySignal, useComputed } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { PRESET_NAMES, PRESETS } from '../../../tracker/presets.ts';
import { capitalise } from '../../ui/capitalise.ts';
import { useStateOf } from '../../ui/use-page.ts';
import { frameNumber } from './analysis.ts';
import { fixed, percent } from './format.ts';
import { contourOf, FUNCTION_NAMES, LAG_FUNCTIONS, type TrackedFrame } from './model/tracks.ts';
import { errorRate } from './model/verdicts.ts';
import { Key, PitchFigure } from './plots/pitch-figure.tsx';
import { createLearn } from './state.ts';

/** η is drawn last, so the others show only where they disagree with it. */
const DRAWN = ['amdf', 'acf', 'eta'] as const;
const CONTOURS = DRAWN.map((id) => ({ name: FUNCTION_NAMES[id], color: id, size: 2.3 }));
const choicesHz = (all: readonly TrackedFrame[]) => DRAWN.map((id) => contourOf(all, id));

export function FrameStepper() {
  const { shown, stepFrame } = useStateOf(createLearn);
  const time = useComputed(() => fixed(shown.value?.time, 2, ' s'));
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
  const { shown, isTruth } = useStateOf(createLearn);
  const referenceHz = useComputed(() => fixed(shown.value?.referenceHz || undefined, 1, ' Hz'));
  return (
    <Key color="target">
      {isTruth.value ? 'True F0' : 'Reference'}{' '}
      <span class="numeric learn-hz" data-testid="reference">
        {referenceHz}
      </span>
    </Key>
  );
}

/** The three functions' choices in every frame, from which one frame is picked. `children` lead the caption. */
export function ChoicesFigure({ children }: { children?: ComponentChildren }) {
  const { frames, isTruth } = useStateOf(createLearn);
  const errorRates = useMemo(() => LAG_FUNCTIONS.map((id) => computed(() => percent(errorRate(frames.value, id)))), []);
  const caption = (
    <>
      {children}
      {LAG_FUNCTIONS.map((id, i) => (
        <Key key={id} color={id}>
          {FUNCTION_NAMES[id]} {isTruth.value && <ErrorRate id={id} rate={errorRates[i]} />}
        </Key>
      ))}
    </>
  );
  return (
    <PitchFigure
      title="Pitch contour"
      caption={caption}
      contours={CONTOURS}
      pitchesHz={choicesHz}
      class="learn-strip"
    />
  );
}

export function ErrorRate({ id, rate }: { id: string; rate: ReadonlySignal<string> }) {
  const { isTruth } = useStateOf(createLearn);
  return (
    <span class="numeric" title="The share of frames that are 10 Hz or more off">
      <span data-testid={`errors-${id}`}>{rate}</span> {isTruth.value ? 'wrong' : 'off the reference'}
    </span>
  );
}

function ReferenceNote() {
  const { shown, sound, lab, setLab } = useStateOf(createLearn);
  const outsideHz = useComputed(() =>
    Math.round((shown.value && sound.value?.outsideHz?.at(frameNumber(shown.value))) || 0),
  );
  const hz = outsideHz.value;
  const { minHz, maxHz } = PRESETS[lab.preset];
  const wider = PRESET_NAMES.find((name) => hz >= PRESETS[name].minHz && hz <= PRESETS[name].maxHz);
  if (hz === 0 || !wider || wider === lab.preset) {
    return (
      <p class="small muted learn-optional">
        The true pitch is not known. The reference, and T₀, are what the default method hears before any damage.
      </p>
    );
  }
  return (
    <p class="small learn-outside" data-testid="outside">
      This note, about {hz} Hz, is {hz > maxHz ? 'above' : 'below'} the range that these curves search, {minHz}–{maxHz}{' '}
      Hz.
      <button type="button" onClick={() => setLab({ preset: wider })}>
        Use the {capitalise(wider)} range
      </button>
    </p>
  );
}

export function FrameCard() {
  const { isTruth } = useStateOf(createLearn);
  return (
    <section class="card" aria-label="Choose a frame">
      <ChoicesFigure>
        <FrameStepper />
        <ReferenceKey />
      </ChoicesFigure>
      {!isTruth.value && <ReferenceNote />}
    </section>
  );
}
