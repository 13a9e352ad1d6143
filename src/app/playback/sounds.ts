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
const LIMITER_KNEE = 0.8;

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

/** `addEvent` adds one to a part of the output, whose first sample lies `seconds` after the event began. */
function eventSound<Event extends Interval>(
  events: readonly Event[],
  addEvent: (event: Event, out: Float32Array, seconds: number, sampleRate: number) => void,
): Sound {
  return {
    durationSeconds: events.reduce((last, { end }) => Math.max(last, end), 0),
    addTo(out, from, sampleRate) {
      for (const event of events) {
        const first = Math.max(0, Math.ceil(event.start * sampleRate) - from);
        const last = Math.min(out.length, Math.ceil(event.end * sampleRate) - from);
        if (first < last)
          addEvent(event, out.subarray(first, last), (from + first) / sampleRate - event.start, sampleRate);
      }
    },
  };
}

/** Notes may overlap. A score has dozens at once, so each sine comes from the two samples before it. */
export const notesSound = (notes: readonly (Interval & { hz: number })[]): Sound =>
  eventSound(notes, ({ start, end, hz }, out, seconds, sampleRate) => {
    const edge = NOTE_EDGE_SECONDS * sampleRate;
    const [played, left] = [seconds * sampleRate, (end - start - seconds) * sampleRate];
    for (let k = 1; k <= HARMONICS.length && 2 * k * hz < sampleRate; k++) {
      const turn = (2 * Math.PI * k * hz) / sampleRate;
      const twiceCosine = 2 * Math.cos(turn);
      let before = HARMONICS[k - 1] * Math.sin(turn * (played - 1));
      let now = HARMONICS[k - 1] * Math.sin(turn * played);
      for (let n = 0; n < out.length; n++) {
        const isAtEdge = played + n < edge || left - n < edge;
        out[n] += isAtEdge ? (now * Math.min(played + n, left - n)) / edge : now;
        const next = twiceCosine * now - before;
        before = now;
        now = next;
      }
    }
  });

const clickAt = (seconds: number) =>
  CLICK.gain *
  Math.exp(-seconds / CLICK.decaySeconds) *
  CLICK.partialsHz.reduce((sum, hz) => sum + Math.sin(2 * Math.PI * hz * seconds), 0);

export const clicksSound = (timesSeconds: readonly number[]): Sound =>
  eventSound(
    timesSeconds.map((start) => ({ start, end: start + CLICK.seconds })),
    (_click, out, seconds, sampleRate) => {
      for (let n = 0; n < out.length; n++) out[n] += clickAt(seconds + n / sampleRate);
    },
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

/** `shaper` is asked for each stretch, and gives what becomes of a sample. Without one, the stretch is not even made. */
const shaped = (sound: Sound, shaper: () => ((sample: number) => number) | undefined): Sound => ({
  durationSeconds: sound.durationSeconds,
  sampleRate: sound.sampleRate,
  async addTo(out, from, sampleRate) {
    const shape = shaper();
    if (!shape) return;
    const own = new Float32Array(out.length);
    await sound.addTo(own, from, sampleRate);
    for (let n = 0; n < out.length; n++) out[n] += shape(own[n]);
  },
});

/** The gain may change as it plays. */
export const scaled = (sound: Sound, gainNow: () => number): Sound =>
  shaped(sound, () => {
    const gain = gainNow();
    return gain > 0 ? (sample) => gain * sample : undefined;
  });

function limit(sample: number): number {
  const excess = Math.abs(sample) - LIMITER_KNEE;
  return excess > 0
    ? Math.sign(sample) * (LIMITER_KNEE + (1 - LIMITER_KNEE) * Math.tanh(excess / (1 - LIMITER_KNEE)))
    : sample;
}

/** With its peaks rounded off, where a full chord would clip. */
export const limited = (sound: Sound): Sound => shaped(sound, () => limit);
