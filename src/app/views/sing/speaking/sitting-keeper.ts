import { signal } from '@preact/signals';
import { type Band, SpeakingTally } from '../../../../practice/speaking.ts';
import { newId } from '../../../storage/ids.ts';
import type { Sitting, Sittings } from './sittings.ts';

/** A sitting with less voice than this is shown, but not kept. */
const LEAST_KEPT_SECONDS = 3;

const freshSitting = (band: Band) => ({
  id: newId(),
  at: Date.now(),
  band,
  tally: new SpeakingTally(),
  keptSeconds: 0,
});

/** Counts a voice into sittings, each with one band. Figures are stored before they show, so a reload loses none. */
export class SittingKeeper {
  /** The last sitting that had any voice. */
  readonly shown = signal<Sitting | undefined>(undefined);
  private current;

  constructor(
    private readonly speaking: Sittings,
    band: Band,
  ) {
    this.current = freshSitting(band);
  }

  /** Takes each frame's pitch in Hz, or 0. */
  add(hz: number): void {
    this.current.tally.add(hz);
  }

  /** Ends the sitting, and begins another. */
  begin(band: Band): void {
    void this.update();
    this.current = freshSitting(band);
  }

  async update(): Promise<void> {
    const { id, at, band, tally, keptSeconds } = this.current;
    // What was deleted, in any tab, must not be stored again.
    if (keptSeconds > 0 && !this.speaking.sittings.get(id)) {
      this.current = freshSitting(band);
      this.shown.value = undefined;
      return;
    }
    const figures = tally.figures(band);
    if (!figures || figures.voicedSeconds === keptSeconds) return;
    const sitting = { id, at, band, ...figures };
    if (figures.voicedSeconds >= LEAST_KEPT_SECONDS) {
      this.current.keptSeconds = figures.voicedSeconds;
      await this.speaking.sittings.put(sitting);
    }
    this.shown.value = sitting;
  }
}
