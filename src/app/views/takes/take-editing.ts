import { computed } from '@preact/signals';
import {
  type Correction,
  corrected,
  hasNoOriginal,
  withAnalysis,
  withCorrection,
} from '../../../contour/corrections.ts';
import { FrameColumns } from '../../../contour/frame-list.ts';
import type { Tier } from '../../../contour/measure.ts';
import type { TakeChanges } from '../../storage/change-take.ts';
import type { Piece, Take } from '../../storage/take.ts';
import type { StoredTier, TakeEdits } from '../../storage/take-edits.ts';

/** A take's corrections, labels and reference, as every tab has left them, and the tools' changes to them. */
export class TakeEditing {
  readonly corrections;
  readonly tiers;
  readonly reference;
  /** The corrections that came with an export, which holds no original to go back to. */
  readonly imported;
  /** The contour with its corrections. */
  readonly columns;
  readonly frames;
  private readonly edits;

  constructor(
    private readonly takeChanges: TakeChanges,
    private readonly take: Take,
  ) {
    const { whole } = take;
    this.edits = this.takeChanges.editsOf(take);
    this.corrections = computed(() => this.edits.value.corrections);
    this.tiers = computed(() => this.edits.value.tiers);
    this.reference = computed(() => this.edits.value.reference);
    this.imported = computed(() =>
      take.sampleRate > 0 ? [] : this.corrections.value.filter((each) => hasNoOriginal(whole, each)),
    );
    this.columns = computed(() => corrected(whole, this.corrections.value));
    this.frames = computed(() => {
      const { f0, confidence } = this.columns.value;
      const isAsLoaded = whole.edits ? this.corrections.value === whole.edits.corrections : f0 === whole.f0;
      return isAsLoaded ? take.frames : new FrameColumns(f0, confidence).slice();
    });
  }

  get whole(): Piece {
    return { ...this.take.whole, edits: this.edits.value };
  }

  change(changes: Partial<TakeEdits>): void {
    void this.takeChanges.changeTake(this.take, changes);
  }

  correct(correction: Correction): void {
    const imported = this.imported.value;
    const own = this.corrections.value.filter((each) => !imported.includes(each));
    this.change({ corrections: [...imported, ...withCorrection(own, correction)] });
  }

  /** Lays a new analysis under the corrections that were made by hand. */
  analyse(analysis: Correction): void {
    this.change({ corrections: withAnalysis(this.corrections.value, analysis, this.take.frames.length) });
  }

  replaceTier(old: StoredTier, next: Tier): void {
    const { id } = old;
    this.change({ tiers: this.tiers.value.map((tier) => (tier.id === id ? { ...next, id } : tier)) });
  }
}
