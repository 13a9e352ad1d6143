// What a player can play: recordings, contours, notes and clicks, alone or mixed.
import type { Interval } from '../../contour/contour.ts';
import type { ContourPoint } from '../../evaluation/align.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import { CLICK } from '../../practice/count-in.ts';
import { readSamples, type Take } from '../storage/take.ts';
import { ContourTone, HARMONICS } from './contour-tone.ts';

export interface Sound {
  durationSeconds: number;
  /** A synthesised sound has none: it is made at any rate. */
  sampleRate?: number;
  /** Adds itself to `out`, whose first sample is number `from` at `sampleRate`. */
  addTo(out: Float32Array, from: number, sampleRate: number): void | Promise<void>;
}

const NOTE_EDGE_SECONDS = 0.015;

/** Samples that `read` gives, with silence beyond their ends. At another rate than their own they are interpolated. */
export function sampledSound(
  ownRate: number,
  durationSeconds: number,
  read: (from: number, to: number) => Float32Array | Promise<Float32Array>,
): Sound {
  return {
    durationSeconds,
    sampleRate: ownRate,
    async addTo(out, from, sampleRate) {
      const step = ownRate / sampleRate;
      const first = Math.floor(from * step);
      const samples = await read(first, Math.ceil((from + out.length) * step) + 1);
      for (let n = 0; n < out.length; n++) {
        const place = (from + n) * step - first;
        const before = samples[Math.floor(place)] ?? 0;
        out[n] += before + (place % 1) * ((samples[Math.floor(place) + 1] ?? 0) - before);
      }
    },
  };
}

export const recordingSound = ({ audio, sampleRate }: Pick<Take, 'audio' | 'sampleRate'>): Sound =>
  sampledSound(sampleRate, audio.size / 2 / sampleRate, (from, to) => readSamples(audio, from, to));

export const samplesSound = (samples: Float32Array, sampleRate: number): Sound =>
  sampledSound(sampleRate, samples.length / sampleRate, (from, to) => samples.subarray(from, to));

/** Frames are 10 ms apart. The first sounds at `startSeconds`, whatever its own time. */
export function contourSound(frames: readonly Pick<ContourPoint, 'f0'>[], startSeconds = 0): Sound {
  let tone: ContourTone | undefined;
  return {
    durationSeconds: startSeconds + frames.length / FRAMES_PER_SECOND,
    addTo(out, from, sampleRate) {
      if (tone?.sampleRate !== sampleRate) tone = new ContourTone(frames, sampleRate);
      tone.addTo(out, from - Math.round(startSeconds * sampleRate));
    },
  };
}

/** Each event's waveform is a function of the time since it began. */
function eventSound<Event extends Interval>(
  events: readonly Event[],
  waveform: (event: Event, seconds: number, sampleRate: number) => number,
): Sound {
  return {
    durationSeconds: events.reduce((last, { end }) => Math.max(last, end), 0),
    addTo(out, from, sampleRate) {
      for (const event of events) {
        const last = Math.min(out.length, event.end * sampleRate - from);
        for (let n = Math.max(0, Math.ceil(event.start * sampleRate) - from); n < last; n++) {
          out[n] += waveform(event, (from + n) / sampleRate - event.start, sampleRate);
        }
      }
    },
  };
}

/** Notes may overlap. */
export const notesSound = (notes: readonly (Interval & { hz: number })[]): Sound =>
  eventSound(notes, ({ start, end, hz }, seconds, sampleRate) => {
    let sum = 0;
    for (let k = 1; k <= HARMONICS.length && 2 * k * hz < sampleRate; k++) {
      sum += HARMONICS[k - 1] * Math.sin(2 * Math.PI * k * hz * seconds);
    }
    return sum * Math.min(1, seconds / NOTE_EDGE_SECONDS, (end - start - seconds) / NOTE_EDGE_SECONDS);
  });

export const clicksSound = (timesSeconds: readonly number[]): Sound =>
  eventSound(
    timesSeconds.map((start) => ({ start, end: start + CLICK.seconds })),
    (_click, seconds) =>
      CLICK.gain *
      Math.exp(-seconds / CLICK.decaySeconds) *
      CLICK.partialsHz.reduce((sum, hz) => sum + Math.sin(2 * Math.PI * hz * seconds), 0),
  );

/** The sound so much later, or with a negative time, without its beginning. It is cut off at `durationSeconds`. */
export const shifted = (sound: Sound, seconds: number, durationSeconds = sound.durationSeconds + seconds): Sound => ({
  durationSeconds,
  sampleRate: sound.sampleRate,
  addTo(out, from, sampleRate) {
    const shift = Math.round(seconds * sampleRate);
    const first = Math.max(0, shift - from);
    const last = Math.min(out.length, Math.round(durationSeconds * sampleRate) - from);
    return first < last ? sound.addTo(out.subarray(first, last), from + first - shift, sampleRate) : undefined;
  },
});

export function mix(...sounds: Sound[]): Sound {
  return {
    durationSeconds: Math.max(0, ...sounds.map(({ durationSeconds }) => durationSeconds)),
    sampleRate: sounds.find(({ sampleRate }) => sampleRate)?.sampleRate,
    async addTo(out, from, sampleRate) {
      for (const sound of sounds) await sound.addTo(out, from, sampleRate);
    },
  };
}
