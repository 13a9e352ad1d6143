import { signal } from '@preact/signals';
import { Notice } from '../../ui/notice.tsx';
import { useStateOf } from '../../ui/use-page.ts';

const INFO_MILLISECONDS = 8000;

export function createMessages() {
  const message = signal<{ tone: 'info' | 'warning' | 'error'; lines: string[] } | undefined>(undefined);

  function tell(tone: 'info' | 'warning' | 'error', ...lines: string[]): void {
    const told = { tone, lines };
    message.value = told;
    if (tone === 'info') setTimeout(() => message.peek() === told && clearMessage(), INFO_MILLISECONDS);
  }

  function clearMessage(): void {
    message.value = undefined;
  }

  return { message, tell, clearMessage };
}

export type Messages = ReturnType<typeof createMessages>;

export function Message() {
  const { message, clearMessage } = useStateOf(createMessages);
  if (!message.value) return null;
  const { tone, lines } = message.value;
  return (
    <div class="tones-message">
      <Notice key={lines.join()} tone={tone} onDismiss={clearMessage}>
        {lines.map((line) => (
          <p key={line}>{line}</p>
        ))}
      </Notice>
    </div>
  );
}
