import { signal } from '@preact/signals';
import type { ContourScores } from '../../../evaluation/metrics.ts';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import type { PitchFrame } from '../../../tracker/options.ts';
import { contourSound, mix, recordingSound } from '../../playback/sounds.ts';
import { Transport } from '../../playback/transport.ts';
import type { AxisUnit } from '../../plot/pitch-axis.ts';
import { PlotHandle } from '../../plot/plot.tsx';
import { Timeline } from '../../plot/timeline.ts';
import type { Take } from '../../storage/take.ts';
import { oneOf, remembered } from '../../ui/remembered.ts';

export const axisUnit = remembered<AxisUnit>('takes-axis', 'notes', oneOf(['notes', 'hz']));

export interface Reference {
  name: string;
  points: PitchFrame[];
  stepSeconds: number;
  scores: ContourScores;
}

/** A take that is being looked at, and the state of the controls around it. */
export class OpenTake {
  readonly timeline: Timeline;
  readonly player: Transport;
  readonly voice = signal<'sound' | 'tone' | 'both'>('sound');
  readonly plot = new PlotHandle();
  readonly showsSpectrogram = signal(false);
  readonly showsWaveform = signal(false);
  readonly reference = signal<Reference | undefined>(undefined);

  constructor(readonly take: Take) {
    this.timeline = new Timeline(take.durationSeconds);
    this.player = new Transport(this.timeline, () => {
      const tone = { ...contourSound(take.frames), sampleRate: take.sampleRate || undefined };
      if (!this.hasSound || this.voice.value === 'tone') return tone;
      return this.voice.value === 'sound' ? recordingSound(take) : mix(recordingSound(take), tone);
    });
  }

  get hasSound(): boolean {
    return this.take.audio.size > 0;
  }

  get frameAtCursor(): PitchFrame | undefined {
    return this.take.frames[Math.round(this.timeline.cursor.value * FRAMES_PER_SECOND)];
  }
}
