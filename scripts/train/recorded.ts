// Excerpts of the labelled recordings, replayed at other speeds to reach other pitches.
import { resampleAll } from '../../src/dsp/resampler.ts';
import { centsBetween } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { logBetween, type Random } from '../../src/synthesis/random.ts';
import type { LabelledClip } from '../corpus.ts';
import { addScaled, chance, normalise } from './signal.ts';

/** A clean sound and its true pitch: 0 where unvoiced, −1 where not known. */
export interface Source {
  samples: Float32Array;
  pitchAt(timeSeconds: number): number;
}

export const isSinging = (clip: LabelledClip): boolean => clip.name.startsWith('mir1k');

/** One singer and a fifth of the FDA sentences are kept from training, to validate on. */
export const isHeldOut = (clip: LabelledClip): boolean => /^mir1k-titon|^fda-.*0$/.test(clip.name);

/** Longer clips come up more often. */
export function drawClip(clips: LabelledClip[], random: Random): LabelledClip {
  let remaining = random() * clips.reduce((sum, clip) => sum + clip.samples.length, 0);
  for (const clip of clips) {
    remaining -= clip.samples.length;
    if (remaining < 0) return clip;
  }
  return clips[0];
}

function referenceAt({ reference }: LabelledClip, time: number): number {
  const place = (time - reference[0].time) / (reference[1].time - reference[0].time);
  const before = reference[Math.floor(place)]?.f0 ?? -1;
  const after = reference[Math.floor(place) + 1]?.f0 ?? -1;
  const along = place - Math.floor(place);
  if (before > 0 && after > 0 && Math.abs(centsBetween(after, before)) < 250) return before * (after / before) ** along;
  return along < 0.5 ? before : after;
}

export function drawSpeed(clip: LabelledClip, random: Random): number {
  if (chance(random, 0.7)) return logBetween(random, 0.8, 1.27);
  return isSinging(clip) ? logBetween(random, 0.65, 2.3) : logBetween(random, 0.6, 1.7);
}

/** Clips of one voice, one after another, until `length` samples are filled. */
export function recordedSource(
  clips: LabelledClip[],
  first: LabelledClip,
  length: number,
  wantedSpeed: number,
  random: Random,
): Source {
  const voiceOf = (clip: LabelledClip) => clip.name.replace(/_.*|\d{3}$/, '');
  const sameVoice = clips.filter((clip) => voiceOf(clip) === voiceOf(first));
  // A round rate keeps the resampler's table small.
  const playedHz = 100 * Math.round((first.sampleRate * wantedSpeed) / 100);
  const speed = playedHz / first.sampleRate;
  const samples = new Float32Array(length);
  const parts: { clip: LabelledClip; startSeconds: number; skippedSeconds: number }[] = [];
  for (let written = 0, clip = first; written < length; clip = drawClip(sameVoice, random)) {
    const wanted = Math.ceil(((length - written) * playedHz) / RATE_HZ);
    const skipped = chance(random, 0.8) ? Math.floor(random() * Math.max(0, clip.samples.length - wanted)) : 0;
    const part = resampleAll(clip.samples.subarray(skipped, skipped + wanted), playedHz, RATE_HZ);
    addScaled(samples, part, 1, written);
    parts.push({ clip, startSeconds: written / RATE_HZ, skippedSeconds: skipped / clip.sampleRate });
    written += part.length;
  }
  return {
    samples: normalise(samples),
    pitchAt(time) {
      const { clip, startSeconds, skippedSeconds } = parts.findLast((part) => part.startSeconds <= time) ?? parts[0];
      const hz = referenceAt(clip, skippedSeconds + (time - startSeconds) * speed);
      return hz > 0 ? hz * speed : hz;
    },
  };
}
