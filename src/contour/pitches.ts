import { hzToMidi } from '../dsp/units.ts';
import { bridgeGaps, type Span } from './contour.ts';
import { type FrameList, f0At } from './frame-list.ts';
import { median } from './statistics.ts';

/** A frame this far from the median of its neighbours is the tracker's mistake. */
const OUTLIER = { semitones: 3, reachFrames: 4 };

/** As MIDI numbers, with gaps bridged. */
export function pitchesIn(frames: FrameList, { from, to }: Span, a4Hz?: number): number[] {
  const f0 = Array.from({ length: to - from }, (_, i) => f0At(frames, from + i));
  return withoutOutliers(bridgeGaps(f0.map((hz) => (hz > 0 ? hzToMidi(hz, a4Hz) : Number.NaN))));
}

/** A median filter on every frame would flatten the crests of a vibrato. */
function withoutOutliers(pitches: readonly number[]): number[] {
  return pitches.map((pitch, i) => {
    const isFar = (other: number) => Math.abs(pitch - other) > OUTLIER.semitones;
    const near = pitches.slice(Math.max(0, i - OUTLIER.reachFrames), i + OUTLIER.reachFrames + 1);
    // A median allocates, and it cannot be far unless some neighbour is.
    const usual = near.some(isFar) ? median(near) : pitch;
    return isFar(usual) ? usual : pitch;
  });
}
