import { computed, signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { A4_HZ } from '../../../dsp/units.ts';
import { AxisUnitChoice } from '../../plot/axis-unit-choice.tsx';
import { describeCursor } from '../../plot/describe-cursor.ts';
import { handleKey } from '../../plot/gestures.ts';
import { liveSpectrogram } from '../../plot/layers/live-spectrogram.ts';
import { liveContour } from '../../plot/live-timeline.ts';
import type { AxisUnit } from '../../plot/pitch-axis.ts';
import { PitchTimeline } from '../../plot/pitch-timeline.tsx';
import { SensitivityChoice } from '../../session/sensitivity.tsx';
import { session } from '../../session/session.ts';
import { a4Hz, transposition } from '../../session/tuning.ts';
import { followPageKeys } from '../../ui/page-keys.ts';
import { RecordButton, RecordedLink } from '../../ui/record-button.tsx';
import { oneOf, remembered } from '../../ui/remembered.ts';
import { isHeld, returnToNow, timeline, transport } from './examine.ts';
import { RaceButtons, raceLayers, snapToJump, visitJump } from './race.tsx';
import { ReviewBar } from './review-bar.tsx';
import { showsTools } from './tools.ts';

const unit = remembered<AxisUnit>('live-axis', 'notes', oneOf(['notes', 'hz']));
const showsSpectrogram = remembered('live-spectrogram', false, oneOf([true, false]));
const drag = signal<'pan' | 'select'>('pan');
const GESTURES = { transport, stepsFrames: true, snap: snapToJump };

const spokenCursor = computed(() => {
  if (!isHeld.value) return 'now';
  return transport.isPlaying.value
    ? 'playing'
    : describeCursor(timeline, session.history.frameAt(timeline.cursor.value)?.f0);
});

/** Tuning is set in another view, so any that is unusual is spelled out here. */
function describeTuning(): string {
  const semitones = transposition.value;
  const parts = [
    a4Hz.value !== A4_HZ.standard && `A4 = ${a4Hz.value} Hz`,
    semitones !== 0 && `transposed ${semitones > 0 ? 'up' : 'down'} ${Math.abs(semitones)}`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** What a presenter's clicker sends. */
const CLICKER: Record<string, 1 | -1 | undefined> = { PageUp: -1, PageDown: 1 };

/** Returns whether the key was used. Where there is nothing to go back to, or the page is scrolled, they scroll. */
function handlePageKey(event: KeyboardEvent): boolean {
  const direction = CLICKER[event.key];
  const canGoBack = direction === -1 && scrollY === 0 && session.history.frames.length > 0;
  if (direction && (isHeld.value || canGoBack)) visitJump(direction);
  else if (!isHeld.value) return false;
  else if (event.key === 'Escape') returnToNow();
  else if (/^Arrow(Left|Right)$/.test(event.key) && !(event.target as Element).matches?.('[type=range]'))
    handleKey(event, timeline, GESTURES);
  else return false;
  return true;
}

function NowButton() {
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
  const words = isHeld.value ? 'Click any moment' : 'Drag or click to go back';
  return <p class="live-hint small muted">{describeTuning() || words}</p>;
}

function Tools() {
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
        {(!isBlank || describeTuning()) && <Hint />}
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
          {...{ timeline, layers, ...GESTURES }}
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
