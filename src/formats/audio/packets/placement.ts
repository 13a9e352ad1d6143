// Puts decoded sound at the time that its container gives it. Gaps and damage become silence.
import type { CodecSetup, PacketDecoder } from '../codecs/packet-decoder.ts';
import type { Ending, PacketRun, PacketRuns } from './packet-run.ts';
import { reshaper } from './reshape.ts';

/** Recorders' clocks jitter by this much, though their sound has no gap. */
const JITTER_SECONDS = { late: 0.05, early: 0.1 };
/** At the start, and after damage, there is nothing to run on from. Matroska's times are to the millisecond. */
const EXACT_SECONDS = 0.002;
/** A clock that goes back further has been reset. */
const MAX_OVERLAP_SECONDS = 0.5;
const SILENCE_SAMPLES = 8192;
/** Damage this close to the last is one place. */
const SAME_PLACE_SECONDS = 0.25;
const PLACES_NAMED = 4;

export interface Clock {
  /** The container's time for the start of the recording. */
  zeroSeconds: number;
  /** No gap that ends after this, in the recording's time, is believed. */
  limitSeconds: number;
  /** The first sound's time is true to the sample, as an edit list needs it to be. */
  startsExactly?: boolean;
}

export function* silentBlocks(length: number, channelCount: number): Generator<Float32Array[]> {
  for (let left = length; left > 0; left -= SILENCE_SAMPLES)
    yield Array.from({ length: channelCount }, () => new Float32Array(Math.min(left, SILENCE_SAMPLES)));
}

export class Placement {
  ending: Ending = 'whole';
  /** Several files, of which the header describes only the first. */
  isJoined = false;
  private readonly damage: { from: number; to: number }[] = [];
  private hasEstimatedTimes = false;
  /** In samples. */
  private position = 0;
  /** Samples to leave out: those before time 0, or those that overlap what has been given. */
  private surplus = 0;
  private zeroSeconds: number;

  constructor(
    private readonly first: PacketDecoder,
    private readonly createDecoder: (setup: CodecSetup) => Promise<PacketDecoder>,
    private readonly clock: Clock,
  ) {
    this.zeroSeconds = clock.zeroSeconds;
  }

  get seconds(): number {
    return this.position / this.first.sampleRate;
  }

  /** Undefined if nothing was damaged. `toShown` turns a time of this sound into the one that the user will see. */
  damageWarning(toShown = (seconds: number) => seconds): string | undefined {
    const { damage } = this;
    if (damage.length === 0) return undefined;
    const places = damage.slice(0, PLACES_NAMED).map(({ from, to }) => {
      const [start, end] = [from, to].map((seconds) => toShown(seconds).toFixed(2));
      return start === end ? `${start} s` : `${start}–${end} s`;
    });
    const others = damage.length > PLACES_NAMED ? ` and ${damage.length - PLACES_NAMED} more places` : '';
    const times = this.hasEstimatedTimes ? ', and its length is estimated, so later times may be a little off' : '';
    return `The file is damaged at ${places.join(', ')}${others}. What was lost counts as silence${times}.`;
  }

  async *blocks(runs: PacketRuns): AsyncGenerator<Float32Array[]> {
    const { first } = this;
    let decoder = first;
    let reshape = (channels: Float32Array[]) => channels;
    let isFirst = true;
    let wasDamaged = false;
    let step = await runs.next();
    for (; !step.done; step = await runs.next()) {
      const run = step.value;
      if (run.setup) {
        decoder = await this.createDecoder({
          ...run.setup,
          channelCount: run.setup.channelCount || first.channelCount,
        });
        reshape = reshaper(decoder, first);
        this.isJoined = true;
      }
      const blocks: Float32Array[][] = [];
      let isDamaged = false;
      for (const packet of run.packets) {
        const decoded = await decoder.decode(packet);
        isDamaged ||= decoded.isDamaged;
        if (decoded.channels[0]?.length > 0) blocks.push(reshape(decoded.channels));
      }
      const before = this.seconds;
      const followsDamage: boolean = wasDamaged || run.followsDamage === true;
      if (blocks.length > 0) {
        const length = blocks.reduce((sum, [samples]) => sum + samples.length, 0);
        yield* this.silence(this.gapBefore(run, length, isFirst, followsDamage));
        isFirst = false;
      }
      if (followsDamage) this.noteDamage(before);
      for (const channels of blocks) yield* this.give(channels);
      if (isDamaged) this.noteDamage(before);
      wasDamaged = isDamaged || (followsDamage && blocks.length === 0);
    }
    this.ending = step.value;
    // The last packet of a file that is cut short is no damage of its own.
    if (wasDamaged && this.damage.at(-1)?.from === this.seconds) {
      this.damage.pop();
      this.ending = 'cut';
    }
  }

  /** In samples. Sets `surplus` where the run begins before the last one ended. */
  private gapBefore(run: PacketRun, length: number, isFirst: boolean, followsDamage: boolean): number {
    const { sampleRate, skippedSeconds = 0, slackSeconds = 0 } = this.first;
    if (run.lost) {
      this.hasEstimatedTimes ||= run.lost.isEstimate;
      return Math.round(run.lost.seconds * sampleRate);
    }
    const start =
      run.endSeconds !== undefined
        ? run.endSeconds - length / sampleRate
        : (run.startSeconds ?? Number.NaN) + (isFirst ? skippedSeconds : 0);
    const gap = start - this.zeroSeconds - (this.position - this.surplus) / sampleRate;
    const slack = run.endSeconds === undefined ? slackSeconds : 0;
    const usual = slack + (isFirst || followsDamage ? EXACT_SECONDS : JITTER_SECONDS.late);
    const late = isFirst && this.clock.startsExactly ? 0.5 / sampleRate : usual;
    // A decoder that drops its own delay has done so already, and Ogg's last page ends within its last packet.
    const isTrimmed = run.endSeconds !== undefined || (isFirst && (skippedSeconds > 0 || slackSeconds > 0));
    const early = isFirst ? 0 : slack + (followsDamage ? EXACT_SECONDS : JITTER_SECONDS.early);
    if (gap > late && this.seconds + gap <= this.clock.limitSeconds) {
      this.surplus = 0;
      return Math.round((start - this.zeroSeconds) * sampleRate) - this.position;
    }
    if (gap > late || (gap < -MAX_OVERLAP_SECONDS && !isFirst)) {
      this.zeroSeconds += gap;
      if (gap > 0) this.noteDamage(this.seconds);
    } else if (gap < -early && !isTrimmed) this.surplus -= Math.round(gap * sampleRate);
    return 0;
  }

  private *silence(length: number): Generator<Float32Array[]> {
    for (const channels of silentBlocks(length, this.first.channelCount)) yield* this.give(channels);
  }

  private *give(channels: Float32Array[]): Generator<Float32Array[]> {
    const from = Math.min(this.surplus, channels[0].length);
    this.surplus -= from;
    this.position += channels[0].length - from;
    if (from < channels[0].length) yield channels.map((samples) => samples.subarray(from));
  }

  private noteDamage(from: number): void {
    const last = this.damage.at(-1);
    if (last && from - last.to < SAME_PLACE_SECONDS) last.to = this.seconds;
    else this.damage.push({ from, to: this.seconds });
  }
}
