// Excerpts of the recordings, replayed at other speeds to reach other pitches.
import { resampleAll } from '../../src/dsp/resampler.ts';
import { centsBetween } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, pick, type Random } from '../../src/synthesis/random.ts';
import { type Clip, originOf, POOL_RATE_HZ } from './pool.ts';
import { addScaled, chance, normalise } from './signal.ts';
import { type Source, UNKNOWN } from './source.ts';

/** Longer clips come up more often. */
export function drawClip(clips: Clip[], random: Random): Clip {
  let remaining = random() * clips.reduce((sum, clip) => sum + clip.samples.length, 0);
  for (const clip of clips) {
    remaining -= clip.samples.length;
    if (remaining < 0) return clip;
  }
  return clips[0];
}

function referenceAt({ reference }: Clip, time: number): number {
  if (reference.length < 2) return UNKNOWN;
  const place = (time - reference[0].time) / (reference[1].time - reference[0].time);
  const before = reference[Math.floor(place)]?.f0 ?? UNKNOWN;
  const after = reference[Math.floor(place) + 1]?.f0 ?? UNKNOWN;
  const along = place - Math.floor(place);
  if (before > 0 && after > 0 && Math.abs(centsBetween(after, before)) < 250) return before * (after / before) ** along;
  return along < 0.5 ? before : after;
}

export interface Playing {
  speed: number;
  /** Others take turns with the first voice. */
  inTurns?: boolean;
  /** Where to find each clip's accompaniment, under the same name. */
  music?: Clip[];
}

/** Clips of one voice, one after another, until `length` samples are filled. */
export function recordedSource(clips: Clip[], length: number, random: Random, playing: Playing): Source {
  const first = drawClip(clips, random);
  const origin = originOf(first.name);
  const following = playing.inTurns ? clips : clips.filter(({ name }) => originOf(name) === origin);
  // A round rate keeps the resampler's table small.
  const playedHz = 100 * Math.round((POOL_RATE_HZ * playing.speed) / 100);
  const speed = playedHz / POOL_RATE_HZ;
  const samples = new Float32Array(length);
  let accompaniment = playing.music && new Float32Array(length);
  const parts: { clip: Clip; startSeconds: number; skippedSeconds: number }[] = [];
  for (let written = 0, clip = first; written < length; clip = pick(random, following)) {
    const wanted = Math.ceil(((length - written) * playedHz) / RATE_HZ) + 8;
    const spare = Math.max(clip.samples.length - wanted, written === 0 ? 0.4 * clip.samples.length : 0);
    const skipped = chance(random, 0.6) ? Math.floor(random() * spare) : 0;
    const play = (sound: Clip) => resampleAll(sound.samples.subarray(skipped, skipped + wanted), playedHz, RATE_HZ);
    const part = play(clip);
    addScaled(samples, part, playing.inTurns ? between(random, 0.35, 1) : 1, written);
    const music = playing.music?.find(({ name }) => name === clip.name);
    if (accompaniment && music) addScaled(accompaniment, play(music), 1, written);
    else accompaniment = undefined;
    parts.push({ clip, startSeconds: written / RATE_HZ, skippedSeconds: skipped / POOL_RATE_HZ });
    written += part.length;
  }
  return {
    samples: normalise(samples),
    accompaniment,
    pitchAt(time) {
      const { clip, startSeconds, skippedSeconds } = parts.findLast((part) => part.startSeconds <= time) ?? parts[0];
      const hz = referenceAt(clip, skippedSeconds + (time - startSeconds) * speed);
      return hz === UNKNOWN ? hz : hz * speed;
    },
  };
}
