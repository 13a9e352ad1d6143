// The controls above and below a take's plot.

import { useComputed } from '@preact/signals';
import { intensityAt } from '../../../contour/intensity.ts';
import { AxisUnitChoice } from '../../plot/axis-unit-choice.tsx';
import { ZoomControls } from '../../plot/zoom-controls.tsx';
import { formatTime, hasIntensity } from '../../storage/take.ts';
import { Segmented, Switch } from '../../ui/fields.tsx';
import { Icon } from '../../ui/icon.tsx';
import { useStateOf } from '../../ui/use-page.ts';
import type { OpenTake } from './open-take.ts';
import { decibels, useReadings } from './readings.ts';
import { createTakesState } from './state.ts';

export function PlayControls({ open }: { open: OpenTake }) {
  const { noteOf, showsIntensity, shownIntensityDb } = useReadings(open);
  const { player, timeline } = open;
  const isPlaying = player.isPlaying.value;
  const time = useComputed(() => formatTime(timeline.cursor.value, 2));
  const pitch = useComputed(() => {
    const hz = open.frameAtCursor?.f0;
    const level = decibels(intensityAt(shownIntensityDb() ?? [], timeline.cursor.value));
    const parts = hz ? [`${hz.toFixed(1)} Hz`, noteOf(hz)] : ['no pitch'];
    return [...parts, level && `${level} dB`].filter(Boolean).join(' · ');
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
      <p class="takes-readout numeric" data-has-intensity={showsIntensity()}>
        <b data-testid="cursor-time">{time}</b>
        <span class="muted" data-testid="cursor-pitch">
          {pitch}
        </span>
      </p>
    </div>
  );
}

export function ViewControls({ open }: { open: OpenTake }) {
  const { axisUnitOf, wantsIntensity } = useStateOf(createTakesState);
  return (
    <div class="takes-view-controls">
      <ZoomControls timeline={open.timeline} />
      <AxisUnitChoice unit={axisUnitOf(open)} />
      {open.hasSound && (
        <Switch label="Waveform" value={open.showsWaveform.value} onChange={(on) => (open.showsWaveform.value = on)} />
      )}
      {hasIntensity(open.take.whole) && (
        <Switch label="Intensity" value={wantsIntensity.value} onChange={(on) => (wantsIntensity.value = on)} />
      )}
      {open.hasSound && (
        <Switch
          label="Spectrogram"
          value={open.showsSpectrogram.value}
          onChange={(on) => (open.showsSpectrogram.value = on)}
        />
      )}
      {open.showsSpectrogram.value && (
        <Segmented
          label="Bandwidth"
          value={open.spectrogramBand.value}
          choices={[
            ['wide', 'Wide-band'],
            ['narrow', 'Narrow-band'],
          ]}
          onChange={(band) => (open.spectrogramBand.value = band)}
        />
      )}
    </div>
  );
}
