// The controls above and below a take's plot.
import { useComputed } from '@preact/signals';
import { AxisUnitChoice } from '../../plot/axis-unit-choice.tsx';
import { ZoomControls } from '../../plot/zoom-controls.tsx';
import type { Tuning } from '../../session/tuning.ts';
import { signedCents } from '../../session/wording.ts';
import { formatTime } from '../../storage/take.ts';
import { Segmented, Switch } from '../../ui/fields.tsx';
import { Icon } from '../../ui/icon.tsx';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import type { OpenTake } from './open-take.ts';
import { createTakesState } from './state.ts';

/** "A3 +4¢". */
export function describePitch(tuning: Tuning, hz: number): string {
  const { key, cents } = tuning.readPitch(hz);
  return `${tuning.nameSoundingNote(key)} ${signedCents(cents)}¢`;
}

export function PlayControls({ open }: { open: OpenTake }) {
  const { tuning } = usePage();
  const { player, timeline } = open;
  const isPlaying = player.isPlaying.value;
  const time = useComputed(() => formatTime(timeline.cursor.value, 2));
  const pitch = useComputed(() => {
    const hz = open.frameAtCursor?.f0;
    return hz ? `${hz.toFixed(1)} Hz · ${describePitch(tuning, hz)}` : 'no pitch';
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
          value={open.voice.value}
          choices={[
            ['sound', 'Sound'],
            ['tone', 'Tone'],
            ['both', 'Both'],
          ]}
          onChange={(voice) => player.adjust(() => (open.voice.value = voice))}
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

export function ViewControls({ open }: { open: OpenTake }) {
  const { axisUnit } = useStateOf(createTakesState);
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
      {open.hasSound && (
        <Switch label="Waveform" value={open.showsWaveform.value} onChange={(on) => (open.showsWaveform.value = on)} />
      )}
      <AxisUnitChoice unit={axisUnit} />
    </div>
  );
}
