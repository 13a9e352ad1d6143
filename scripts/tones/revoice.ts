// Makes other voices from a recorded syllable, by laying its own pitch periods down again at other times (PSOLA).
import { valueAlong } from '../../src/contour/contour.ts';
import { quantile } from '../../src/contour/statistics.ts';
import type { Syllable } from '../../src/contour/syllables.ts';
import { decibelsToGain, hzToMidi, midiToHz } from '../../src/dsp/units.ts';
import type { Recording } from '../../src/formats/audio/wav.ts';
import { between, logBetween, normal, type Random } from '../../src/synthesis/random.ts';

export interface Spoken extends Recording {
  syllable: Syllable;
}

/** How the voice is to sound at a share of the way through the syllable, given its pitch there. */
export type Voicing = (share: number, hz: number) => { hz: number; gainDb: number };

const hzAt = ({ pitches }: Syllable, share: number) => midiToHz(valueAlong(pitches, Math.min(1, Math.max(0, share))));

/** The sample of the greatest peak in each period. */
function pulsesOf({ samples, sampleRate, syllable }: Spoken): number[] {
  const [first, last] = [syllable.start * sampleRate, Math.min(samples.length, syllable.end * sampleRate)];
  const pulses: number[] = [];
  for (let at = first; at < last;) {
    const period = sampleRate / hzAt(syllable, (at - first) / (last - first));
    const reach = pulses.length > 0 ? 0.12 * period : 0.5 * period;
    let peak = Math.round(at);
    for (let n = Math.round(at - reach); n <= at + reach; n++) if (samples[n] > samples[peak]) peak = n;
    pulses.push(peak);
    at = peak + period;
  }
  return pulses;
}

/** What comes before the voiced part is kept. What follows it is left out, since it would be in the old voice. */
export function revoice(spoken: Spoken, voicing: Voicing): Recording {
  const { samples, sampleRate, syllable } = spoken;
  const pulses = pulsesOf(spoken);
  const [first, last] = [pulses[0], pulses[pulses.length - 1]];
  const out = new Float32Array(samples.length);
  out.set(samples.subarray(0, first));
  let nearest = 0;
  for (let at = first; at <= last;) {
    while (Math.abs(pulses[nearest + 1] - at) < Math.abs(pulses[nearest] - at)) nearest++;
    const share = (at - first) / (last - first);
    const ownHz = hzAt(syllable, share);
    const { hz, gainDb } = voicing(share, ownHz);
    const reach = Math.floor(sampleRate / ownHz);
    for (let n = at === first ? 0 : -reach; n <= reach; n++) {
      const window = decibelsToGain(gainDb) * Math.cos((Math.PI * n) / (2 * reach)) ** 2;
      out[Math.round(at) + n] += window * (samples[pulses[nearest] + n] ?? 0);
    }
    at += sampleRate / hz;
  }
  return { samples: out, sampleRate };
}

export const asRecorded: Voicing = (_, hz) => ({ hz, gainDb: 0 });

/** A man whose voice goes down to between 65 and 95 Hz, from a speaker whose own goes down to `bottomMidi`. */
export function lowVoice(bottomMidi: number, random: Random): Voicing {
  const ratio = 2 ** ((hzToMidi(logBetween(random, 65, 95)) - bottomMidi) / 12);
  return (_, hz) => ({ hz: ratio * hz * (1 + 0.01 * normal(random)), gainDb: 0.5 * normal(random) });
}

/** Around the lowest point, for a fifth to a half of the syllable: slow, weak pulses, from nearly even to wholly uneven. */
export function withCreak(base: Voicing, { pitches }: Syllable, random: Random): Voicing {
  const lowest = pitches.indexOf(quantile(pitches, 0)) / (pitches.length - 1);
  const reach = between(random, 0.1, 0.25);
  const [ratio, jitter, depthDb] = [
    logBetween(random, 0.2, 0.6),
    logBetween(random, 0.02, 0.35),
    between(random, 0, 16),
  ];
  return (share, ownHz) => {
    const voice = base(share, ownHz);
    if (Math.abs(share - lowest) > reach) return voice;
    const hz = Math.max(25, ratio * voice.hz) * Math.exp(jitter * normal(random));
    return { hz, gainDb: -depthDb + 8 * jitter * normal(random) };
  };
}

/** The voice fails for 30 to 120 ms: at the bottom of a dip, as in a glottal stop, or else anywhere, for half as long. */
export function withDropout(base: Voicing, { pitches, start, end }: Syllable, random: Random): Voicing {
  const lowest = pitches.indexOf(quantile(pitches, 0)) / (pitches.length - 1);
  const dips = lowest > 0.25 && lowest < 0.75 && pitches[0] - quantile(pitches, 0) > 1.5;
  const centre = dips ? lowest : between(random, 0.2, 0.8);
  const reach = (between(random, 0.03, 0.12) * (dips ? 0.5 : 0.25)) / (end - start);
  const depthDb = between(random, 15, 45);
  return (share, hz) => ({ ...base(share, hz), ...(Math.abs(share - centre) <= reach && { gainDb: -depthDb }) });
}
