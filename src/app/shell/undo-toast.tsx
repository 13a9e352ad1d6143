import { useEffect, useRef } from 'preact/hooks';
import { undoLast, undoOffer } from '../storage/undo.ts';
import { Notice } from '../ui/notice.tsx';

const OFFER_MS = 20_000;

function undoOnShortcut(event: KeyboardEvent): void {
  const isTyping = (event.target as Element).matches?.('textarea, input:is([type="text"], [type="number"])');
  if (isTyping || event.defaultPrevented || event.key !== 'z' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  undoLast();
}

export function UndoToast() {
  const offer = undoOffer.value;
  const button = useRef<HTMLButtonElement>(null);
  const dismiss = () => (undoOffer.value = undefined);
  useEffect(() => {
    if (!offer) return;
    // It stays while the user is reaching for it, or is looking at another tab.
    const isWanted = () => document.hidden || button.current?.closest('.notice')?.matches(':hover, :focus-within');
    const timer = setInterval(() => isWanted() || dismiss(), OFFER_MS);
    addEventListener('keydown', undoOnShortcut);
    return () => {
      clearInterval(timer);
      removeEventListener('keydown', undoOnShortcut);
    };
  }, [offer]);
  if (!offer) return null;
  return (
    <Notice onDismiss={dismiss}>
      <div class="row">
        {offer.text}
        <button type="button" ref={button} aria-keyshortcuts="Control+Z Meta+Z" onClick={undoLast}>
          Undo
        </button>
      </div>
    </Notice>
  );
}
