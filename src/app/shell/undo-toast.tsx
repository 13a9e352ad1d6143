import { useEffect, useRef } from 'preact/hooks';
import type { Undo } from '../storage/undo.ts';
import { Notice } from '../ui/notice.tsx';
import { usePage } from '../ui/use-page.ts';

const OFFER_MS = 20_000;

function undoOnShortcut(undo: Undo, event: KeyboardEvent): void {
  const isTyping = (event.target as Element).matches?.('textarea, input:is([type="text"], [type="number"])');
  if (isTyping || event.defaultPrevented || event.key !== 'z' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  undo.undoLast();
}

export function UndoToast() {
  const { undo } = usePage();
  const offer = undo.offer.value;
  const button = useRef<HTMLButtonElement>(null);
  const dismiss = () => (undo.offer.value = undefined);
  useEffect(() => {
    if (!offer) return;
    // It stays while the user is reaching for it, or is looking at another tab.
    const isWanted = () => document.hidden || button.current?.closest('.notice')?.matches(':hover, :focus-within');
    const timer = setInterval(() => isWanted() || dismiss(), OFFER_MS);
    const onKey = (event: KeyboardEvent) => undoOnShortcut(undo, event);
    addEventListener('keydown', onKey);
    return () => {
      clearInterval(timer);
      removeEventListener('keydown', onKey);
    };
  }, [offer]);
  if (!offer) return null;
  return (
    <Notice onDismiss={dismiss}>
      <div class="row">
        {offer.text}
        <button type="button" ref={button} aria-keyshortcuts="Control+Z Meta+Z" onClick={undo.undoLast}>
          Undo
        </button>
      </div>
    </Notice>
  );
}
