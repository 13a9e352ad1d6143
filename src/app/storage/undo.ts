import { signal } from '@preact/signals';

export interface UndoOffer {
  /** What was done, as a sentence: "Removed Tone 2." */
  text: string;
  undo(): unknown;
}

export function createUndo() {
  /** The shell shows it, with an Undo button. */
  const offer = signal<UndoOffer | undefined>(undefined);

  /** For removing a part of something. Whole items go to the bin, which makes the offer itself. */
  function offerUndo(text: string, undo: () => unknown): void {
    offer.value = { text, undo };
  }

  function undoLast(): void {
    const last = offer.peek();
    offer.value = undefined;
    last?.undo();
  }

  return { offer, offerUndo, undoLast };
}

export type Undo = ReturnType<typeof createUndo>;
