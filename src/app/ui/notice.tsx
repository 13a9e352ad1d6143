import type { ComponentChildren } from 'preact';
import { Icon } from './icon.tsx';

interface NoticeProps {
  tone?: 'info' | 'warning' | 'error';
  onDismiss?: () => void;
  children: ComponentChildren;
}

export function Notice({ tone = 'info', onDismiss, children }: NoticeProps) {
  return (
    <div class="notice" data-tone={tone} role={tone === 'info' ? 'status' : 'alert'}>
      <Icon name={tone === 'info' ? 'info' : 'warning'} />
      <div>{children}</div>
      {onDismiss && (
        <button type="button" class="quiet icon-only" aria-label="Dismiss" onClick={onDismiss}>
          <Icon name="close" />
        </button>
      )}
    </div>
  );
}
