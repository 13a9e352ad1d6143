// The controls above and below a take's plot.

import { useComputed } from '@preact/signals';
import { centsFromNearestNote, noteName } from '../../../contour/note-names.ts';
import { AxisUnitChoice } from '../../plot/axis-unit-choice.tsx';
import type { Timeline } from '../../plot/timeline.ts';
import { naming, writtenMidi } from '../../session/tuning.ts';
import { signedCents } from '../../session/wording.ts';
import { formatTime } from '../../storage/take.ts';
import { Segmented, Switch } from '../../ui/fields.tsx';
import { Icon } from '../../ui/icon.tsx';
import { ZOOM_STEP } from './gestures.ts';
import { axisUnit, type OpenTake } from './open-take.ts';

/** "A3 +4¢". */
export function describePitch(hz: number): string {
  const midi = writtenMidi(hz);
  return `${noteName(midi, naming.value)} ${signedCents(centsFromNearestNote(midi))}¢`;
}

export function PlayControls({ open }: { open: OpenTake }) {
  const { player, timeline } = open;
  const isPlaying = player.isPlaying.value;
  const time = useComputed(() => formatTime(timeline.cursor.value, 2));
  const pitch = useComputed(() => {
    const hz = open.frameAtCursor?.f0;
    return hz ? `${hz.toFixed(1)} Hz · ${describePitch(hz)}` : 'no pitch';
  });
  return (
    <div class="row">
      <button type="button" class="primary takes-play" onClick={() => player.toggle()}>
        <Icon name={isPlaying ? 'pause' : 'play'} />
        {isPlaying ? 'Pause' : 'Play'}
      </button>
      <button
        type="button"
        class="takes-loop"
        aria-pressed={player.loops.value}
        onClick={() => player.adjust(() => (player.loops.value = !player.loops.value))}
      >
        Loop
      </button>
      {open.hasSound && (
        <Segmented
          label="What to hear"
          value={player.voice.value}
          choices={[
            ['sound', 'Sound'],
            ['tone', 'Tone'],
            ['both', 'Both'],
          ]}
          onChange={(voice) => player.adjust(() => (player.voice.value = voice))}
        />
      )}
      <p class="takes-readout numeric">
        <b data-testid="cursor-time">{time}</b>
        <span class="muted" data-testid="cursor-pitch">
          {pitch}
        </span>
      </p>
    </div>
  );
}

const SCROLL_STEPS_PER_VIEW = 50;

function ZoomControls({ timeline }: { timeline: Timeline }) {
  const { start, end } = timeline.shown.value;
  const hiddenSeconds = timeline.durationSeconds - timeline.shownSeconds;
  const steps = Math.max(1, Math.round((SCROLL_STEPS_PER_VIEW * hiddenSeconds) / timeline.shownSeconds));
  // These buttons stay enabled at their limits, because disabling one would throw away the keyboard's focus.
  return (
    <div class="takes-zoom">
      <div class="takes-scroll">
        <input
          type="range"
          aria-label="Scroll"
          aria-valuetext={`${formatTime(start, 2)} to ${formatTime(end, 2)}`}
          style={{ '--thumb': `${(100 * timeline.shownSeconds) / timeline.durationSeconds}cqw` }}
          max={steps}
          value={timeline.canZoomOut ? Math.round((steps * start) / hiddenSeconds) : 0}
          disabled={!timeline.canZoomOut}
          onInput={(event) =>
            timeline.show(timeline.shownSeconds, (hiddenSeconds * event.currentTarget.valueAsNumber) / steps)
          }
        />
      </div>
      <button
        type="button"
        class="icon-only"
        aria-label="Zoom out"
        aria-disabled={!timeline.canZoomOut}
        onClick={() => timeline.zoom(1 / ZOOM_STEP)}
      >
        −
      </button>
      <button
        type="button"
        class="icon-only"
        aria-label="Zoom in"
        aria-disabled={!timeline.canZoomIn}
        onClick={() => timeline.zoom(ZOOM_STEP)}
      >
        +
      </button>
      <button type="button" title="Show the selection, or the whole take" onClick={() => timeline.fit()}>
        Fit
      </button>
    </div>
  );
}

export function ViewControls({ open }: { open: OpenTake }) {
  return (
    <div class="takes-view-controls">
      <ZoomControls timeline={open.timeline} />
      {open.hasSound && (
        <Switch
          label="Spectrogram"
          value={open.showsSpectrogram.value}
          onChange={(on) => (open.showsSpectrogram.value = on)}
        />
      )}
      <AxisUnitChoice unit={axisUnit} />
    </div>
  );
}
