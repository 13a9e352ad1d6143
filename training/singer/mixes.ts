// Episodes for the singer's scorer: songs as they were recorded, and voices put in front of other bands.
import { decibelsToGain } from '../../src/dsp/units.ts';
import { HOP_SAMPLES, RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, pick, type Random } from '../../src/synthesis/random.ts';
import type { DrawnEpisode } from '../data/dataset.ts';
import { roughen, unison } from '../data/effects.ts';
import { generatedPlayer } from '../data/instruments.ts';
import { clatter, coloured } from '../data/noises.ts';
import type { Clip, Pool } from '../data/pool.ts';
import { recordedSource } from '../data/recorded.ts';
import { reverberate } from '../data/rooms.ts';
import { addScaled, chance, drawKey, equalise, limitBand, modulate, normalise, swell } from '../data/signal.ts';
import { type Source, UNKNOWN } from '../data/source.ts';
import { generatedString } from '../data/strings.ts';
import { generatedSinger } from '../data/voices.ts';
import type { Songs } from './songs.ts';

export const CHUNK_FRAMES = 96;
const KIND_SHARES = { song: 26, band: 58, instrumental: 12, solo: 4 };
const FADE_SECONDS = 0.03;

export type MixKind = keyof typeof KIND_SHARES;

const isSilent = (): number => 0;

function distort(samples: Float32Array, drive: number): void {
  normalise(samples);
  for (let n = 0; n < samples.length; n++) samples[n] = Math.tanh(drive * samples[n]);
}

export class Mixes {
  constructor(
    private readonly pool: Pool,
    private readonly songs: Songs,
    private readonly random: Random,
  ) {}

  /** Without a `kind`, each comes up as often as training needs it. */
  draw(chunks: number, kind: MixKind = drawKey(this.random, KIND_SHARES)): DrawnEpisode {
    const { random } = this;
    const frames = chunks * CHUNK_FRAMES;
    const length = (frames + 10) * HOP_SAMPLES;
    const makers = {
      song: () => this.song(length),
      band: () => this.singerWithBand(length),
      instrumental: () => this.withLead(this.band(length), 0.6),
      solo: () => this.voice(length),
    };
    const { samples, pitchAt } = makers[kind]();
    if (chance(random, 0.4)) equalise(samples, random, 6);
    if (chance(random, 0.04)) limitBand(samples, random);
    if (chance(random, 0.15)) distort(samples, between(random, 0.2, 0.6));
    if (chance(random, 0.05)) samples.set(reverberate(samples, this.pool.rooms, random));
    const noise = normalise(coloured(length, random));
    addScaled(normalise(samples), noise, decibelsToGain(between(random, -70, chance(random, 0.1) ? -12 : -35)));
    const levelDb = chance(random, 0.85) ? between(random, -32, -9) : between(random, -55, -32);
    modulate(samples, () => levelDb);
    return { samples, pitchAt, kind, condition: kind, frames };
  }

  private replay(clips: Clip[], length: number, slowest: number, fastest: number, music?: Clip[]): Source {
    const { random } = this;
    const speed = chance(random, 0.35) ? logBetween(random, 0.94, 1.06) : logBetween(random, slowest, fastest);
    return recordedSource(clips, length, random, { speed, music });
  }

  private song(length: number): Source {
    const { songs, random } = this;
    return this.withLead(this.replay(chance(random, 0.5) ? songs.mid : songs.centre, length, 0.8, 1.6), 0.1);
  }

  /** A voice as a studio leaves it. */
  private voice(length: number): Source {
    const { pool, random } = this;
    const kind = drawKey(random, { karaoke: 68, singing: 25, speech: 7 });
    const voice =
      pool[kind].length > 0 ? this.replay(pool[kind], length, 0.72, 1.45, pool.music) : generatedSinger(length, random);
    const { samples } = voice;
    if (chance(random, 0.06)) roughen(voice, random);
    if (chance(random, 0.6)) equalise(samples, random, 9);
    if (chance(random, 0.12)) unison(samples, random);
    if (chance(random, 0.15)) swell(samples, random, [0.2, 1], [1, 4]);
    return voice;
  }

  private addEchoes(samples: Float32Array): void {
    const { pool, random } = this;
    if (chance(random, 0.12)) {
      const delaySamples = Math.round(between(random, 0.08, 0.45) * RATE_HZ);
      addScaled(samples, samples.slice(), decibelsToGain(between(random, -22, -10)), delaySamples);
    }
    if (chance(random, 0.45))
      addScaled(samples, normalise(reverberate(samples, pool.rooms, random)), decibelsToGain(between(random, -14, 2)));
  }

  /** The singer comes in late, stops early or takes a rest, as in a song. */
  private withRest({ samples, pitchAt }: Source): Source {
    const { random } = this;
    const seconds = samples.length / RATE_HZ;
    const inBreath = (time: number) => {
      while (time > 0 && time < seconds && pitchAt(time) !== 0) time += 0.01;
      return time;
    };
    const from = inBreath(chance(random, 0.4) ? -1 : between(random, 0, 0.7) * seconds);
    const to = inBreath(Math.max(0, from) + between(random, 0.2, 0.7) * seconds);
    modulate(
      samples,
      (time) => -90 * Math.max(0, Math.min(1, (time - from) / FADE_SECONDS, (to - time) / FADE_SECONDS)),
    );
    return { samples, pitchAt: (time) => (time > from && time < to ? 0 : pitchAt(time)) };
  }

  private singerWithBand(length: number): Source {
    const { random } = this;
    const whole = this.voice(length);
    const { samples, pitchAt } = chance(random, 0.35) ? this.withRest(whole) : whole;
    this.addEchoes(samples);
    const own = whole.accompaniment && chance(random, 0.45) ? normalise(whole.accompaniment) : undefined;
    const band = this.withLead(own ? { samples: own, pitchAt: isSilent } : this.band(length), 0.2);
    const singerDb = chance(random, 0.85) ? between(random, -6, 4) : between(random, 4, 15);
    addScaled(samples, band.samples, decibelsToGain(-singerDb));
    return { samples, pitchAt: (time) => pitchAt(time) || (band.pitchAt(time) === 0 ? 0 : UNKNOWN) };
  }

  /** Its label is 0, or unknown where some of a voice is left in it. */
  private band(length: number, mayLayer = true): Source {
    const { pool, songs, random } = this;
    const isKaraoke = ({ name }: Clip) => name.startsWith('mir1k');
    const sources = {
      karaoke: pool.music.filter(isKaraoke),
      music: pool.music.filter((clip) => !isKaraoke(clip)),
      interludes: songs.interludes,
      side: songs.side,
      generated: [],
    };
    const kind = drawKey(random, { karaoke: 38, music: 15, interludes: 25, side: 17, generated: 5 });
    const played = sources[kind].length > 0 ? this.replay(sources[kind], length, 0.68, 1.45) : this.players(length);
    const { samples } = played;
    const pitchAt = kind === 'side' ? played.pitchAt : isSilent;
    if (chance(random, 0.6)) equalise(samples, random, 8);
    normalise(samples);
    if (!mayLayer || !chance(random, 0.2)) return { samples, pitchAt };
    const other = this.band(length, false);
    addScaled(samples, other.samples, decibelsToGain(between(random, -8, 0)));
    return { samples: normalise(samples), pitchAt: (time) => pitchAt(time) || other.pitchAt(time) };
  }

  private players(length: number): Source {
    const { random } = this;
    const samples = normalise(clatter(length, random));
    for (let count = pick(random, [2, 3, 4]); count > 0; count--)
      addScaled(samples, normalise(generatedString(length, random).samples), logBetween(random, 0.7, 3));
    return { samples, pitchAt: isSilent };
  }

  /** With that chance, an instrument plays a tune of its own, which is no singer. */
  private withLead(source: Source, share: number): Source {
    const { pool, random } = this;
    if (!chance(random, share)) return source;
    const { length } = source.samples;
    const kind = drawKey(random, { recorded: pool.instruments.length > 0 ? 50 : 0, player: 15, string: 35 });
    const { samples } =
      kind === 'recorded'
        ? this.replay(pool.instruments, length, 0.5, 1.5)
        : (kind === 'player' ? generatedPlayer : generatedString)(length, random);
    if (chance(random, 0.3)) distort(samples, logBetween(random, 1, 20));
    equalise(samples, random, 9);
    this.addEchoes(normalise(samples));
    const loudestDb = share > 0.5 ? 8 : -1;
    addScaled(source.samples, normalise(samples), decibelsToGain(between(random, loudestDb - 12, loudestDb)));
    normalise(source.samples);
    return source;
  }
}
