import { signal } from '@preact/signals';

export interface UndoOffer {
  /** What was done, as a sentence: "Removed Tone 2." */
  text: string;
  undo(): unknown;
}

/** The shell shows it, with an Undo button. */
export const undoOffer = signal<UndoOffer | undefined>(undefined);

/** For removing a part of something. Whole items go to the bin, which makes the offer itself. */
export function offerUndo(text: string, undo: () => unknown): void {
  undoOffer.value = { text, undo };
}

export function undoLast(): void {
  const offer = undoOffer.peek();
  undoOffer.value = undefined;
  offer?.undo();
}
