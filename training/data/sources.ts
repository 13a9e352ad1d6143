// The clean sounds whose pitch is to be found, and how often each kind is heard.
import { logBetween, pick, type Random } from '../../src/synthesis/random.ts';
import { flutter, roughen, tremolo, unison } from './effects.ts';
import { heldNote } from './held.ts';
import { generatedPlayer, generatedTone } from './instruments.ts';
import type { Clip, Pool } from './pool.ts';
import { type Playing, recordedSource } from './recorded.ts';
import { chance, equalise } from './signal.ts';
import type { Source } from './source.ts';
import { generatedString } from './strings.ts';
import { generatedSinger, generatedTalker, generatedWhisper } from './voices.ts';

export const SOURCE_SHARES = {
  laryngograph: 0.14,
  speech: 0.17,
  karaoke: 0.15,
  singing: 0.06,
  instruments: 0.1,
  talker: 0.005,
  singer: 0.055,
  player: 0.09,
  tone: 0.06,
  string: 0.075,
  held: 0.07,
  whisper: 0.005,
  nothing: 0.035,
};

export type SourceKind = keyof typeof SOURCE_SHARES;

/** The kinds that the pool holds speakers and players out of. */
export const VALIDATION_KINDS: SourceKind[] = [
  'speech',
  'karaoke',
  'speech',
  'singing',
  'speech',
  'instruments',
  'karaoke',
  'instruments',
];

const SUSTAINED: SourceKind[] = ['singing', 'singer', 'instruments', 'player', 'tone', 'held'];
const ROUGH_SHARES: Partial<Record<SourceKind, number>> = { singer: 0.12, singing: 0.08, karaoke: 0.05, speech: 0.02 };

/** `behind` is what will be mixed in: beside another talker a second voice must not be a target too. */
export function drawSource(pool: Pool, kind: SourceKind, length: number, random: Random, behind?: string): Source {
  function replay(clips: Clip[], slowest: number, fastest: number, more?: Partial<Playing>): Source {
    // Whoever trains on recordings of their own may have none of this kind.
    if (clips.length === 0) return pick(random, [generatedTalker, generatedSinger, generatedPlayer])(length, random);
    const speed = chance(random, 0.72) ? logBetween(random, 0.8, 1.25) : logBetween(random, slowest, fastest);
    const source = recordedSource(clips, length, random, { speed, ...more });
    if (chance(random, 0.6)) equalise(source.samples, random, 10);
    return source;
  }
  const withMusic = behind === 'music' && chance(random, 0.5);
  const makers: Record<SourceKind, (length: number, random: Random) => Source> = {
    laryngograph: () => replay(pool.laryngograph, 0.6, 1.6),
    speech: () => replay(pool.speech, 0.55, 1.4, { inTurns: behind !== 'talker' && chance(random, 0.4) }),
    karaoke: () => replay(pool.karaoke, 0.55, 2.6, { music: withMusic ? pool.music : undefined }),
    singing: () => replay(pool.singing, 0.5, 3.4),
    instruments: () => replay(pool.instruments, 0.2, 3),
    talker: generatedTalker,
    singer: generatedSinger,
    player: generatedPlayer,
    tone: () => generatedTone(length, random, behind === 'rumble' && chance(random, 0.55)),
    string: generatedString,
    whisper: generatedWhisper,
    held: () => heldNote(length, random, behind === 'rumble' && chance(random, 0.6)),
    nothing: () => ({ samples: new Float32Array(length), pitchAt: () => 0 }),
  };
  const source = makers[kind](length, random);
  if (chance(random, kind === 'singer' ? 0.22 : kind === 'singing' || kind === 'karaoke' ? 0.035 : 0)) {
    flutter(source.samples, random);
  }
  if (chance(random, ROUGH_SHARES[kind] ?? 0)) roughen(source, random);
  if (SUSTAINED.includes(kind) && chance(random, 0.05)) pick(random, [tremolo, unison, unison])(source.samples, random);
  return source;
}
