import { computed, signal } from '@preact/signals';
import { type Correction, corrected, withCorrection } from '../../../contour/corrections.ts';
import { FrameColumns } from '../../../contour/frame-list.ts';
import type { Tier } from '../../../contour/measure.ts';
import { saveEdits } from '../../storage/library.ts';
import type { Piece, Take } from '../../storage/take.ts';
import { NO_EDITS, type TakeEdits } from '../../storage/take-edits.ts';

const MAX_UNDO_STEPS = 100;

/** A take's corrections, labels and reference. Every change is stored at once, and can be undone. */
export class TakeEditing {
  readonly corrections;
  readonly tiers;
  readonly reference;
  /** The contour with its corrections. */
  readonly columns;
  readonly frames;
  /** Of the last change that this tab knows. */
  editedAt;
  private readonly history;

  constructor(private readonly take: Take) {
    const first = take.whole.edits ?? NO_EDITS;
    this.editedAt = take.editedAt;
    this.history = signal({ states: [first], at: 0 });
    this.corrections = computed(() => this.edits.corrections);
    this.tiers = computed(() => this.edits.tiers);
    this.reference = computed(() => this.edits.reference);
    this.columns = computed(() => corrected(take.whole, this.corrections.value));
    this.frames = computed(() => {
      const { f0, confidence } = this.columns.value;
      return this.corrections.value === first.corrections ? take.frames : new FrameColumns(f0, confidence).slice();
    });
  }

  get whole(): Piece {
    return { ...this.take.whole, edits: this.edits };
  }

  get canUndo(): boolean {
    return this.history.value.at > 0;
  }

  get canRedo(): boolean {
    return this.history.value.at < this.history.value.states.length - 1;
  }

  change(changes: Partial<TakeEdits>): void {
    const { states, at } = this.history.value;
    const kept = [...states.slice(0, at + 1).slice(-MAX_UNDO_STEPS), { ...this.edits, ...changes }];
    this.history.value = { states: kept, at: kept.length - 1 };
    this.save();
  }

  correct(correction: Correction): void {
    this.change({ corrections: withCorrection(this.corrections.value, correction) });
  }

  replaceTier(old: Tier, next: Tier): void {
    this.change({ tiers: this.tiers.value.map((tier) => (tier === old ? next : tier)) });
  }

  /** −1 undoes, and 1 redoes. */
  step(direction: -1 | 1): void {
    if (!(direction < 0 ? this.canUndo : this.canRedo)) return;
    this.history.value = { ...this.history.value, at: this.history.value.at + direction };
    this.save();
  }

  private get edits(): TakeEdits {
    return this.history.value.states[this.history.value.at];
  }

  private save(): void {
    this.editedAt = Math.max(Date.now(), (this.editedAt ?? 0) + 1);
    void saveEdits(this.take.id, this.take.whole, this.edits, this.editedAt);
  }
}
