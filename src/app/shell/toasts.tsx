import { Notice } from '../ui/notice.tsx';
import { StorageNotice } from '../ui/storage-notice.tsx';
import { usePage } from '../ui/use-page.ts';
import { UndoToast } from './undo-toast.tsx';

/** Floats over every view, so that a message never moves a plot. */
export function Toasts() {
  const { settings, session, router, updates, writes } = usePage();
  const problem = session.problem.value;
  return (
    <aside class="toasts" aria-label="Messages">
      {problem && !session.hasNoSignal.value && (
        <Notice
          key={problem.message}
          tone={session.state.value === 'idle' ? 'error' : 'warning'}
          onDismiss={() => (session.problem.value = null)}
        >
          <span data-testid="problem">{problem.message}</span>
        </Notice>
      )}
      {/* Takes has room for it above the take. */}
      {router.currentView.value.name !== 'takes' && <StorageNotice isDismissible />}
      <UndoToast />
      {settings.hasUnsavedSettings.value && (
        <Notice onDismiss={() => (settings.hasUnsavedSettings.value = false)}>
          This browser would not store your settings. They hold until this page closes, and “Back up everything” in
          Settings saves them.
        </Notice>
      )}
      {writes.metNewerItems.value && (
        <Notice tone="warning" onDismiss={() => (writes.metNewerItems.value = false)}>
          Some of your work was saved by a newer etapitch. It is safe: update this page to see it.
        </Notice>
      )}
      {settings.metNewerSettings.value && (
        <Notice tone="warning" onDismiss={() => (settings.metNewerSettings.value = false)}>
          Some settings were saved by a newer etapitch. They are kept, but not used or changed until this page updates.
        </Notice>
      )}
      {updates.isUpdateOffered.value && (
        <Notice onDismiss={() => (updates.update.value = 'none')}>
          <div class="row">
            {updates.update.value === 'blocked'
              ? 'Another tab is using the microphone. Stop it there, then update.'
              : 'A new version is ready.'}
            <button type="button" onClick={updates.applyUpdate}>
              Update now
            </button>
          </div>
        </Notice>
      )}
    </aside>
  );
}
