import { computed } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { A4_HZ } from '../../../dsp/units.ts';
import type { Page } from '../../page.ts';
import { AxisUnitChoice } from '../../plot/axis-unit-choice.tsx';
import { describeCursor } from '../../plot/describe-cursor.ts';
import { handleKey } from '../../plot/gestures.ts';
import { createLiveSpectrogram } from '../../plot/layers/live-spectrogram.ts';
import { createLiveContour } from '../../plot/live-timeline.ts';
import { PitchTimeline } from '../../plot/pitch-timeline.tsx';
import { SensitivityChoice } from '../../session/sensitivity.tsx';
import type { Tuning } from '../../session/tuning.ts';
import { followPageKeys } from '../../ui/page-keys.ts';
import { RecordButton, RecordedLink } from '../../ui/record-button.tsx';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import { createRace, RaceButtons } from './race.tsx';
import { ReviewBar } from './review-bar.tsx';
import { createLive } from './state.ts';

/** Tuning is set in another view, so any that is unusual is spelled out here. */
function describeTuning(tuning: Tuning): string {
  const semitones = tuning.transposition.value;
  const parts = [
    tuning.a4Hz.value !== A4_HZ.standard && `A4 = ${tuning.a4Hz.value} Hz`,
    semitones !== 0 && `transposed ${semitones > 0 ? 'up' : 'down'} ${Math.abs(semitones)}`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** What a presenter's clicker sends. */
const CLICKER: Record<string, 1 | -1 | undefined> = { PageUp: -1, PageDown: 1 };

function createContourControls(page: Page) {
  const { tuning, session } = page;
  const { transport, isHeld, timeline, returnToNow } = page.stateOf(createLive);
  const { snapToJump, visitJump } = page.stateOf(createRace);

  const gestures = { transport, stepsFrames: true, snap: snapToJump };

  const spokenCursor = computed(() => {
    if (!isHeld.value) return 'now';
    return transport.isPlaying.value
      ? 'playing'
      : describeCursor(tuning, timeline, session.history.frameAt(timeline.cursor.value)?.f0);
  });

  /** Returns whether the key was used. Where there is nothing to go back to, or the page is scrolled, they scroll. */
  function handlePageKey(event: KeyboardEvent): boolean {
    const direction = CLICKER[event.key];
    const canGoBack = direction === -1 && scrollY === 0 && session.history.frames.length > 0;
    if (direction && (isHeld.value || canGoBack)) visitJump(direction);
    else if (!isHeld.value) return false;
    else if (event.key === 'Escape') returnToNow();
    else if (/^Arrow(Left|Right)$/.test(event.key) && !(event.target as Element).matches?.('[type=range]'))
      handleKey(event, timeline, gestures);
    else return false;
    return true;
  }

  return { gestures, spokenCursor, handlePageKey };
}

function NowButton() {
  const { returnToNow } = useStateOf(createLive);
  const onClick = ({ currentTarget }: { currentTarget: HTMLElement }) => {
    // This button is about to go, and the keyboard's focus would go with it.
    currentTarget.closest('section')?.querySelector<HTMLElement>('.timeline')?.focus({ preventScroll: true });
    returnToNow();
  };
  return (
    <button type="button" class="primary live-now" title="Escape" onClick={onClick}>
      Back to now
    </button>
  );
}

function Hint() {
  const { tuning } = usePage();
  const { isHeld } = useStateOf(createLive);
  const words = isHeld.value ? 'Click any moment' : 'Drag or click to go back';
  return <p class="live-hint small muted">{describeTuning(tuning) || words}</p>;
}

function Tools() {
  const { showsSpectrogram, unit } = useStateOf(createLive);
  return (
    <div class="live-layers">
      <fieldset aria-label="Also draw">
        <span class="field-label live-also" aria-hidden="true">
          Also draw
        </span>
        <RaceButtons />
        <button
          type="button"
          class="live-chip"
          title="Shade the sound’s overtones behind the pitch"
          aria-pressed={showsSpectrogram.value}
          onClick={() => (showsSpectrogram.value = !showsSpectrogram.value)}
        >
          Spectrogram
        </button>
      </fieldset>
      <AxisUnitChoice unit={unit} />
      <SensitivityChoice />
    </div>
  );
}

export function ContourCard() {
  const { tuning, session } = usePage();
  const { handlePageKey, gestures, spokenCursor } = useStateOf(createContourControls);
  const { showsTools, showsSpectrogram, isHeld, timeline, unit, drag } = useStateOf(createLive);
  const liveSpectrogram = useStateOf(createLiveSpectrogram);
  const { raceLayers } = useStateOf(createRace);
  const liveContour = useStateOf(createLiveContour);
  useEffect(() => followPageKeys(handlePageKey), []);
  const isBlank = ['idle', 'starting'].includes(session.state.value) && session.history.frames.length === 0;
  const extras = showsTools.value ? [...(showsSpectrogram.value ? [liveSpectrogram] : []), ...raceLayers()] : [];
  const layers = [...extras, liveContour];
  return (
    <section class="card live-contour" aria-labelledby="contour-heading" data-held={isHeld.value}>
      <div class="card-head">
        <h2 id="contour-heading" class={isHeld.value ? 'visually-hidden' : ''}>
          Pitch
        </h2>
        {isHeld.value && <NowButton />}
        {(!isBlank || describeTuning(tuning)) && <Hint />}
        {!isHeld.value && <RecordedLink />}
        <RecordButton />
        <button
          type="button"
          class="quiet"
          aria-expanded={showsTools.value}
          onClick={() => (showsTools.value = !showsTools.value)}
        >
          More tools
        </button>
      </div>
      <div class="lead-plot">
        <PitchTimeline
          {...{ timeline, layers, ...gestures }}
          unit={unit.value}
          drag={isBlank ? undefined : isHeld.value ? drag.value : 'pan'}
          spokenCursor={isBlank ? undefined : spokenCursor}
        />
        {isBlank && (
          <div class="live-invitation">
            <b>Sing, speak or play a note</b>
            <p class="muted">
              Start the microphone to see your pitch here, or try the synthetic voice. The sound never leaves this
              device.
            </p>
          </div>
        )}
      </div>
      {isHeld.value && <ReviewBar drag={drag} />}
      {showsTools.value && <Tools />}
    </section>
  );
}
