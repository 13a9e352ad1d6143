import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import type { Page } from '../page.ts';
import { outsideInWords, spokenCents } from '../session/wording.ts';
import { usePage } from '../ui/use-page.ts';

/** Long enough to finish a note and then press the button. */
const RECALL_SECONDS = 3;

function describeCurrentNote({ tuning, session }: Page): string {
  if (session.state.value === 'idle') return 'Not listening. Start the microphone first.';
  const outside = session.history.latestOutside(0.25);
  if (outside !== 0) return `The pitch is ${outsideInWords(outside)}.`;
  const hz = session.history.latestPitch(RECALL_SECONDS);
  if (hz === 0) return 'No pitch heard.';
  const { key, cents } = tuning.readPitch(hz);
  return `${tuning.speakSoundingNote(key)}, ${spokenCents(cents)}, ${Math.round(hz)} hertz`;
}

/** A readout that changes ten times a second would drown a screen reader, so the note is spoken only on request. */
export function Announcer() {
  const page = usePage();
  const said = useSignal({ words: '', count: 0 });
  const announce = () => {
    said.value = { words: describeCurrentNote(page), count: said.value.count + 1 };
  };
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      // On a Mac, the same keys type a tilde.
      const isTyping = (event.target as Element).matches?.('input[type="text"], input:not([type]), textarea');
      if (event.code !== 'KeyN' || !event.altKey || event.ctrlKey || event.metaKey || isTyping) return;
      event.preventDefault();
      announce();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  return (
    <div class="announcer">
      <button type="button" aria-keyshortcuts="Alt+N" onClick={announce}>
        Say the current note
      </button>
      <div class="visually-hidden" aria-live="assertive" data-testid="announcement">
        {/* A new element each time, so that the same words are spoken again. */}
        <span key={said.value.count}>{said.value.words}</span>
      </div>
    </div>
  );
}
