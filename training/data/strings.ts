// Plucked and struck strings, tines and bars: they decay, their partials are not harmonic, and others ring on.
import { decibelsToGain } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, normal, pick, type Random } from '../../src/synthesis/random.ts';
import { tune } from './scores.ts';
import { addScaled, butterworth, chance, drawKey, equalise, modulate, normalise, whiteNoise } from './signal.ts';
import { orNothing, type Source } from './source.ts';

const MAX_PARTIALS = 60;
/** A note that has died away this far may be called unvoiced. */
const FADED_DB = 45;

function addDecayingPartial(
  note: Float32Array,
  hz: number,
  level: number,
  decibelsPerSecond: number,
  random: Random,
): void {
  if (hz > 0.49 * RATE_HZ) return;
  const radius = decibelsToGain(-decibelsPerSecond / RATE_HZ);
  const turnCos = radius * Math.cos((2 * Math.PI * hz) / RATE_HZ);
  const turnSin = radius * Math.sin((2 * Math.PI * hz) / RATE_HZ);
  const phase = 2 * Math.PI * random();
  const audibleSamples = Math.min(note.length, (110 / decibelsPerSecond) * RATE_HZ);
  for (let n = 0, cos = level * Math.cos(phase), sin = level * Math.sin(phase); n < audibleSamples; n++) {
    note[n] += sin;
    const nextCos = cos * turnCos - sin * turnSin;
    sin = sin * turnCos + cos * turnSin;
    cos = nextCos;
  }
}

/** Fills `note` with a pitch that dies away at about `decay` dB a second. */
type Striker = (note: Float32Array, hz: number, decay: number) => void;

function drawString(random: Random): Striker {
  const stiffAt440 = logBetween(random, 2e-5, 1.2e-3);
  const struckAt = between(random, 0.07, 0.3);
  const brightness = random();
  const bodyHz = chance(random, 0.7) ? logBetween(random, 60, 220) : 1;
  const inUnison = chance(random, 0.55);
  const dampingOfHighs = between(random, 0, 0.5);
  return (note, hz, decay) => {
    const stiffness = stiffAt440 * Math.max(0.25, (hz / 440) ** 1.3);
    const slope = 0.1 + (1 - brightness) * (hz > 700 ? 4 : hz > 100 ? 2 : 1.2) + (hz > 700 ? 1 : 0);
    const lasting = chance(random, hz < 100 ? 0.6 : 0.4) ? pick(random, [2, 2, 2, 3, 4]) : 0;
    // The others fade, but not away: what is left must not be the very sound of a higher note.
    const fadedDb = lasting > 0 && hz < 150 && chance(random, 0.6) ? between(random, 4, 16) : 0;
    for (let partial = 1; partial <= MAX_PARTIALS; partial++) {
      const partialHz = hz * partial * Math.sqrt(1 + stiffness * (partial ** 2 - 1));
      if (partialHz > 0.49 * RATE_HZ) break;
      const radiated = 1 / Math.hypot(1, (bodyHz / partialHz) ** 2.5);
      const level =
        Math.sin(Math.PI * partial * struckAt) * partial ** -slope * radiated * decibelsToGain(5 * normal(random));
      // In the bass, one partial may stand far above the rest, and outlast them.
      const lift = partial === lasting && hz < 300 ? logBetween(random, 1.3, 4) : 1;
      const partialDecay =
        (decay / Math.sqrt(lift)) * (1 + dampingOfHighs * (partial ** 0.7 - 1)) * logBetween(random, 0.55, 1.8) +
        (partial % lasting ? (fadedDb * RATE_HZ) / note.length : 0);
      addDecayingPartial(note, partialHz, lift * level, partialDecay, random);
      if (!inUnison || partial > 30) continue;
      const beatingHz = partialHz * (1 + logBetween(random, 2e-4, hz > 1000 ? 6e-3 : 3e-3));
      addDecayingPartial(note, beatingHz, between(random, 0.1, 0.9) * level, 0.5 * partialDecay, random);
    }
  };
}

/** A kalimba, a music box, a marimba or a glockenspiel: a fundamental, and overtones at no simple ratio. */
function drawBar(random: Random): Striker {
  const ratios = pick(random, [[2.76, 5.4, 8.93], [3.9, 9.6], [6.27], [], [], []]);
  return (note, hz, decay) => {
    addDecayingPartial(note, hz, 1, decay, random);
    if (chance(random, 0.4)) addDecayingPartial(note, 2 * hz, logBetween(random, 0.01, 0.3), 2 * decay, random);
    const strays = Array.from({ length: pick(random, [1, 1, 2, 3]) }, () => logBetween(random, 2.2, 12));
    for (const ratio of ratios.length > 0 ? ratios : strays) {
      const overtoneHz = hz * ratio * between(random, 0.96, 1.04);
      addDecayingPartial(note, overtoneHz, logBetween(random, 0.04, 1), decay * logBetween(random, 0.9, 6), random);
    }
  };
}

/** A piano's note first falls steeply, for about `dropDb`, and then rings on. In place. */
function addPromptSound(note: Float32Array, dropDb: number, seconds: number): void {
  const aftersound = decibelsToGain(-dropDb);
  for (let n = 0; n < note.length; n++) note[n] *= aftersound + Math.exp(-n / RATE_HZ / seconds);
}

/** The top strings have no dampers, so every stroke sets them ringing faintly. */
function addSympathy(note: Float32Array, hz: number, decay: number, random: Random): void {
  const level = Math.sqrt(note.subarray(0, 500).reduce((sum, sample) => sum + sample * sample, 0) / 500);
  for (let strings = pick(random, [2, 5, 12]); strings > 0; strings--) {
    const otherHz = hz * 2 ** (pick(random, [-1, 1, -2, 2, Math.round(8 * normal(random)) || 3]) / 12);
    addDecayingPartial(
      note,
      otherHz,
      level * logBetween(random, 0.002, 0.04),
      decay * between(random, 0.5, 1.5),
      random,
    );
  }
}

/** The knock of a key or a pick, and the body's own modes. In a piano's top octave it outlasts the note. */
function addKnock(note: Float32Array, hz: number, decay: number, random: Random): void {
  const knock = whiteNoise(note.length, random);
  const knockDecay = Math.max(hz > 1500 ? 0.5 * decay : decay, logBetween(random, hz > 1500 ? 10 : 25, 200));
  butterworth(knock, 'low-pass', logBetween(random, 40, hz > 700 ? 1500 : 400), 1);
  equalise(knock, random, 15);
  modulate(normalise(knock), (time) => -Math.min(150, knockDecay * time));
  for (let modes = pick(random, [0, 2, 5, 9]); modes > 0; modes--)
    addDecayingPartial(knock, logBetween(random, 45, 900), logBetween(random, 0.2, 1.5), knockDecay, random);
  const loudestDb = hz > 1500 ? 8 : hz > 400 ? -2 : -12;
  addScaled(normalise(note), normalise(knock), decibelsToGain(between(random, loudestDb - 28, loudestDb)));
}

const RANGES_HZ = { bass: [27, 85], middle: [70, 1100], treble: [1000, 4400], top: [2400, 4400], bar: [130, 3000] };

export function generatedString(length: number, random: Random): Source {
  const kind = drawKey(random, { bass: 0.31, middle: 0.25, treble: 0.19, top: 0.14, bar: 0.11 });
  const strike = kind === 'bar' ? drawBar(random) : drawString(random);
  const nextHz = tune(random, RANGES_HZ[kind][0], RANGES_HZ[kind][1]);
  const paceSeconds = logBetween(
    random,
    kind === 'bass' ? 0.6 : chance(random, 0.2) ? 0.07 : 0.3,
    RANGES_HZ[kind][0] >= 1000 ? 1.5 : kind === 'bass' ? 12 : 4,
  );
  const ringsOn = chance(random, 0.35);
  const samples = new Float32Array(length);
  const notes: { startSeconds: number; endSeconds: number; fadedSeconds: number; hz: number }[] = [];
  for (let time = chance(random, 0.5) ? 0 : random(); time < length / RATE_HZ;) {
    const hz = nextHz();
    const seconds = paceSeconds * between(random, 0.6, 1.6);
    const restSeconds = ringsOn || chance(random, 0.6) ? 0 : logBetween(random, 0.05, 0.8);
    const decay = logBetween(random, seconds > 4 ? 2 : 3, seconds > 4 ? 10 : 25) * Math.max(0.7, (hz / 400) ** 0.6);
    const note = new Float32Array(Math.round((seconds + (ringsOn ? Math.min(2, 3 * seconds) : 0.1)) * RATE_HZ));
    strike(note, hz, decay);
    const dropDb =
      kind !== 'bar' && chance(random, hz > 1000 ? 0.75 : 0.25) ? between(random, 3, hz > 1000 ? 28 : 14) : 0;
    if (hz > 700 && chance(random, 0.6)) addSympathy(note, hz, decay, random);
    addKnock(note, hz, decay, random);
    if (dropDb > 0) addPromptSound(note, dropDb, logBetween(random, 0.025, 0.12));
    const dampedDb = ringsOn ? between(random, 5, 25) : 200;
    const release = logBetween(random, 700, 4000);
    const noteSeconds = note.length / RATE_HZ;
    modulate(
      note,
      (at) =>
        -Math.min(dampedDb, release * Math.max(0, at - seconds + 0.01)) - 600 * Math.max(0, at - noteSeconds + 0.08),
    );
    // Levelled by the attack, so that a note that dies quickly is no louder than the rest.
    const attack = note.subarray(0, 0.1 * RATE_HZ).reduce((sum, sample) => sum + sample * sample, 0);
    addScaled(samples, note, decibelsToGain(2.5 * normal(random)) / Math.sqrt(attack), Math.round(time * RATE_HZ));
    notes.push({
      startSeconds: time,
      endSeconds: time + seconds,
      fadedSeconds: time + (FADED_DB - dropDb / 2) / decay,
      hz,
    });
    time += seconds + restSeconds;
  }
  return {
    samples: normalise(samples),
    pitchAt(time) {
      const note = notes.find(({ startSeconds, endSeconds }) => time >= startSeconds && time < endSeconds);
      if (!note) return 0;
      return time < note.fadedSeconds ? note.hz : orNothing(note.hz);
    },
  };
}
