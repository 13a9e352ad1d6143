// An episode is a few seconds of one source in one set of conditions.
import { clamp, decibelsToGain } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, type Random } from '../../src/synthesis/random.ts';
import { type BackgroundKind, Backgrounds, LOWEST_SNR_DB } from './backgrounds.ts';
import { MAINS_HZ, spinUp } from './noises.ts';
import type { Pool } from './pool.ts';
import { reverberate } from './rooms.ts';
import {
  addScaled,
  butterworth,
  chance,
  drawKey,
  limitBand,
  modulate,
  normalise,
  wander,
  whiteNoise,
} from './signal.ts';
import { orNothing, type Source, UNKNOWN } from './source.ts';
import { drawSource, type SourceKind } from './sources.ts';
import { soundsHeld } from './tonality.ts';

type Setting = 'clean' | 'phone' | 'room' | 'noisyRoom' | 'noise';
type Shares = { settings: Record<Setting, number>; backgrounds: Partial<Record<BackgroundKind, number>> };

const FOR_RECORDINGS: Shares = {
  settings: { clean: 11, phone: 6, room: 14, noisyRoom: 14, noise: 55 },
  backgrounds: {
    music: 17,
    talker: 17,
    recorded: 19,
    babble: 18,
    coloured: 14,
    roar: 4,
    engine: 8,
    whine: 4,
    hum: 4,
    drone: 3,
    rumble: 1,
    clatter: 1,
  },
};
/** Tones and strings are mostly heard close up, where a drone or another string is the likelier trouble. */
const FOR_TONES: Shares = {
  settings: { clean: 45, phone: 0, room: 5, noisyRoom: 3, noise: 47 },
  backgrounds: {
    music: 7,
    talker: 7,
    recorded: 11,
    babble: 5,
    coloured: 25,
    roar: 4,
    engine: 2,
    whine: 4,
    hum: 9,
    drone: 16,
    rumble: 26,
    clatter: 3,
  },
};
const FOR_NOTHING: Shares = {
  settings: { clean: 0, phone: 0, room: 0, noisyRoom: 15, noise: 85 },
  backgrounds: { recorded: 33, babble: 8, coloured: 12, roar: 4, engine: 3, hum: 35, rumble: 3, clatter: 2 },
};

const FOR_HELD_NOTES: Shares = {
  settings: { clean: 12, phone: 1, room: 3, noisyRoom: 10, noise: 74 },
  backgrounds: {
    music: 5,
    talker: 5,
    recorded: 34,
    babble: 5,
    coloured: 9,
    roar: 5,
    engine: 4,
    whine: 5,
    hum: 9,
    drone: 8,
    rumble: 9,
    clatter: 2,
  },
};

/** However steady, these are known for what they are. */
const NEVER_NOTES: BackgroundKind[] = ['hum', 'music', 'talker', 'babble', 'coloured', 'roar', 'clatter'];
/** A steady tone is background for this long after a louder note. Alone for longer, it cannot be told from a note. */
const OUTSHONE_SECONDS = 2.5;
/** Quieter than this, in dBFS, a steady tone at the pitch of the mains may be its hum. */
const LOUDEST_HUM_DB = -26;

function sharesFor(kind: SourceKind, random: Random): Shares {
  if (kind === 'held') return FOR_HELD_NOTES;
  if (kind === 'nothing') return FOR_NOTHING;
  const closeUp =
    kind === 'tone' || kind === 'string' || kind === 'whisper' || (kind === 'singer' && chance(random, 0.7));
  return closeUp ? FOR_TONES : FOR_RECORDINGS;
}

/** A sudden change of up to 48 dB, or the slow one of someone moving about. Returns the lowest gain, in dB. */
function changeLevel(samples: Float32Array, random: Random): number {
  const seconds = samples.length / RATE_HZ;
  if (chance(random, 0.3)) {
    const distance = wander(random, seconds, 0.5);
    modulate(samples, (time) => 8 * distance(time));
    return -10;
  }
  const [changeSeconds, rampSeconds] = [between(random, 0.1, 0.7) * seconds, logBetween(random, 0.01, 1)];
  const stepDb = between(random, 12, 48) * (chance(random, 0.75) ? -1 : 1);
  modulate(samples, (time) => stepDb * clamp((time - changeSeconds) / rampSeconds, 0, 1));
  return -Math.abs(stepDb);
}

/** What a microphone, a converter and a connection do, at an RMS of 1. In place. */
function record(samples: Float32Array, random: Random, floorDb: number): void {
  if (chance(random, 0.05)) {
    const limit = logBetween(random, 0.1, 3);
    for (let n = 0; n < samples.length; n++) samples[n] = clamp(samples[n], -limit, limit);
    normalise(samples);
  }
  if (chance(random, 0.12)) butterworth(samples, 'high-pass', logBetween(random, 40, 150), 1);
  if (chance(random, 0.6))
    addScaled(samples, whiteNoise(samples.length, random), decibelsToGain(floorDb + between(random, -70, -25)));
  if (chance(random, 0.03)) addScaled(samples, new Float32Array(samples.length).fill(1), between(random, -8, 8));
  for (let count = chance(random, 0.03) ? 3 : 0; count > 0; count--) {
    const start = Math.floor(random() * samples.length);
    samples.fill(0, start, start + Math.round(between(random, 0.002, 0.012) * RATE_HZ));
  }
}

/** The RMS in dBFS. Only faintness tells clean hum from a test tone of the same pitch. */
function drawLevelDb(random: Random, { machineSteady }: Source, sound?: BackgroundKind | SourceKind): number {
  if (sound === 'hum') return between(random, -85, chance(random, 0.5) ? -55 : LOUDEST_HUM_DB);
  if (machineSteady && chance(random, 0.5)) return between(random, LOUDEST_HUM_DB, -3);
  return chance(random, 0.7) ? between(random, -40, -8) : between(random, -80, -40);
}

/** The end of the first stretch of time in which the label stays as it is. */
function firstChangeSeconds({ samples, pitchAt }: Source): number {
  let time = 0.03;
  while (time < samples.length / RATE_HZ && pitchAt(time) === pitchAt(0.03)) time += 0.01;
  return time;
}

const isMains = (hz: number): boolean => MAINS_HZ.some((mainsHz) => Math.abs(hz / mainsHz - 1) < 0.008);

function hasJustSounded({ pitchAt }: Source, time: number): boolean {
  for (let earlier = time; earlier > Math.max(0, time - OUTSHONE_SECONDS); earlier -= 0.05)
    if (pitchAt(earlier) > 0) return true;
  return false;
}

export interface Episode extends Source {
  /** The room or the background, for reports. */
  condition: string;
}

export class Episodes {
  private readonly backgrounds: Backgrounds;

  constructor(
    private readonly pool: Pool,
    private readonly random: Random,
  ) {
    this.backgrounds = new Backgrounds(pool, random);
  }

  draw(kind: SourceKind, length: number): Episode {
    const { pool, random } = this;
    const shares = sharesFor(kind, random);
    const setting = drawKey(random, shares.settings);
    const drawBackground = () => drawKey(random, shares.backgrounds as Record<BackgroundKind, number>);
    const behind = setting === 'noise' || setting === 'noisyRoom' ? drawBackground() : undefined;
    const source = drawSource(pool, kind, length, random, behind);
    let samples: Float32Array = source.samples.slice();
    const hasRival = behind === 'talker' || behind === 'music' || behind === 'drone';
    const changingShare = hasRival ? 0 : behind ? 0.04 : 0.27;
    const softestDb = chance(random, changingShare) ? changeLevel(samples, random) : 0;
    const inRoom = setting === 'room' || setting === 'noisyRoom';
    const noiseInRoom = setting === 'noisyRoom' && chance(random, 0.5);
    if (inRoom && !noiseInRoom) samples = reverberate(samples, pool.rooms, random);
    if (setting === 'phone' || (shares === FOR_RECORDINGS && chance(random, 0.03))) limitBand(samples, random);
    else if (shares === FOR_RECORDINGS && chance(random, 0.1))
      butterworth(samples, 'low-pass', between(random, 3000, 3900), 4);
    normalise(samples);

    const easedDb =
      (inRoom ? 6 : 0) +
      (behind === 'rumble' ? 0 : kind === 'string' ? 12 : kind === 'tone' ? 7 : kind === 'held' ? 2 : 0) -
      softestDb;
    const backgrounds = behind ? [behind] : [];
    if (behind && kind !== 'nothing' && chance(random, 0.1)) backgrounds.push(drawBackground());
    let hasHeldRival = false;
    backgrounds.forEach((background, index) => {
      const noise = this.backgrounds.draw(background, source);
      const isHeld = !NEVER_NOTES.includes(background) && soundsHeld(noise);
      // Of two steady tones, the louder is the note.
      const clearDb =
        isHeld && kind === 'held' && background !== 'rumble' ? Math.max(0, 4 - LOWEST_SNR_DB[background]) : 0;
      this.addBackground(samples, noise, background, easedDb + 9 * index + clearDb);
      hasHeldRival ||= isHeld;
    });
    const startingSeconds =
      kind === 'nothing' && behind !== 'hum' && chance(random, 0.3) ? between(random, 0.3, 2.5) : 0;
    if (startingSeconds > 0) spinUp(samples, startingSeconds);
    if (noiseInRoom) samples = reverberate(samples, pool.rooms, random);
    record(normalise(samples), random, softestDb - (kind === 'string' ? 15 : 0));
    const levelDb = Math.max(-80 - softestDb, drawLevelDb(random, source, kind === 'nothing' ? behind : kind));
    modulate(samples, () => levelDb);

    // Until the source has first changed, nothing says that the talker behind it is not the one wanted, or that a
    // faint tone at the pitch of the mains is no hum.
    const mayBeHum = source.machineSteady && levelDb < LOUDEST_HUM_DB;
    const unsureSeconds = behind === 'talker' || mayBeHum ? firstChangeSeconds(source) : 0;
    const pitchAt = (time: number) => {
      const hz = source.pitchAt(time);
      if (hz !== 0) return mayBeHum && time < unsureSeconds && isMains(hz) ? orNothing(hz) : hz;
      if (behind === 'talker' && time < unsureSeconds) return UNKNOWN;
      return hasHeldRival && !hasJustSounded(source, time) ? UNKNOWN : 0;
    };
    return { samples, pitchAt, condition: inRoom ? setting : (behind ?? setting) };
  }

  private addBackground(samples: Float32Array, noise: Float32Array, kind: BackgroundKind, easedDb: number): void {
    const { random } = this;
    const nearShare = kind === 'drone' || kind === 'hum' ? 0.5 : 0.8;
    // A far fainter rival would teach that a soft passage after a loud one is somebody else's.
    const farthestDb = kind === 'talker' || kind === 'music' ? 20 : 35;
    const snrDb =
      LOWEST_SNR_DB[kind] +
      easedDb +
      (chance(random, nearShare) ? between(random, 0, 10) : between(random, 10, farthestDb));
    if (chance(random, 0.04)) {
      const changeSeconds = (random() * samples.length) / RATE_HZ;
      const [beforeDb, afterDb] = chance(random, 0.5) ? [-30 * random(), 0] : [0, -30 * random()];
      modulate(noise, (time) => (time < changeSeconds ? beforeDb : afterDb));
    }
    addScaled(samples, noise, decibelsToGain(-snrDb));
  }
}
