// The melody of any recording: a voice or an instrument alone, or a singer with a band.
import { hasAccompaniment, sungFrames } from '../../contour/accompaniment.ts';
import type { FrameList } from '../../contour/frame-list.ts';
import { type Melody, melodyOfContour } from '../../practice/melody.ts';
import { RecordingTracker } from '../../tracker/recording-tracker.ts';
import { startAnalysis } from './analyse-stream.ts';
import { findSinger, type StereoSamples } from './find-singer.ts';

export interface FoundMelody {
  /** Its MIDI numbers are for an A4 of 440 Hz. It has no notes if the recording has no pitch. */
  melody: Melody;
  /** Whether the singer was picked out of a band, which is less sure. */
  hasBand: boolean;
  durationSeconds: number;
}

/** The ordinary tracker takes half of the time, so it is stopped as soon as this much singing has had a band. */
const CONVINCING_SUNG_FRAMES = 800;
const FIRST_LOOK_FRAMES = 1500;

export async function findMelody(audio: StereoSamples): Promise<FoundMelody> {
  const ordinary = startAnalysis(audio.sampleRate, {}, RecordingTracker);
  let hasBand = false;
  let nextLook = FIRST_LOOK_FRAMES;
  function hear(block: Float32Array, framesSoFar: () => FrameList): void {
    if (hasBand) return;
    ordinary.push(block);
    if (ordinary.contour.frames.length < nextLook) return;
    nextLook *= 1.25;
    const frames = framesSoFar();
    hasBand = sungFrames(frames).length >= CONVINCING_SUNG_FRAMES && hasAccompaniment(frames, ordinary.contour);
  }
  const singer = await findSinger(audio, {}, { hear });
  const whole = ordinary.finish();
  hasBand ||= hasAccompaniment(singer.frames, whole);
  return { melody: melodyOfContour(hasBand ? singer : whole), hasBand, durationSeconds: singer.durationSeconds };
}
