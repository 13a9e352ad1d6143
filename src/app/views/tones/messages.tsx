import { signal } from '@preact/signals';
import { Notice } from '../../ui/notice.tsx';

const INFO_MILLISECONDS = 8000;

const message = signal<{ tone: 'info' | 'warning' | 'error'; lines: string[] } | undefined>(undefined);

export function tell(tone: 'info' | 'warning' | 'error', ...lines: string[]): void {
  const told = { tone, lines };
  message.value = told;
  if (tone === 'info') setTimeout(() => message.peek() === told && clearMessage(), INFO_MILLISECONDS);
}

export function clearMessage(): void {
  message.value = undefined;
}

export function Message() {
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
