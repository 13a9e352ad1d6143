import { hasNoSignal } from '../session/controls.tsx';
import { session } from '../session/session.ts';
import { metNewerItems } from '../storage/collection.ts';
import { Notice } from '../ui/notice.tsx';
import { hasUnsavedSettings, metNewerSettings } from '../ui/remembered.ts';
import { StorageNotice } from '../ui/storage-notice.tsx';
import { currentView } from './router.ts';
import { UndoToast } from './undo-toast.tsx';
import { applyUpdate, isUpdateOffered, update } from './updates.ts';

/** Floats over every view, so that a message never moves a plot. */
export function Toasts() {
  const problem = session.problem.value;
  return (
    <aside class="toasts" aria-label="Messages">
      {problem && !hasNoSignal.value && (
        <Notice
          key={problem.message}
          tone={session.state.value === 'idle' ? 'error' : 'warning'}
          onDismiss={() => (session.problem.value = null)}
        >
          <span data-testid="problem">{problem.message}</span>
        </Notice>
      )}
      {/* Takes has room for it above the take. */}
      {currentView.value.name !== 'takes' && <StorageNotice isDismissible />}
      <UndoToast />
      {hasUnsavedSettings.value && (
        <Notice onDismiss={() => (hasUnsavedSettings.value = false)}>
          This browser would not store your settings. They hold until this page closes, and “Back up everything” in
          Settings saves them.
        </Notice>
      )}
      {metNewerItems.value && (
        <Notice tone="warning" onDismiss={() => (metNewerItems.value = false)}>
          Some of your work was saved by a newer etapitch. It is safe: update this page to see it.
        </Notice>
      )}
      {metNewerSettings.value && (
        <Notice tone="warning" onDismiss={() => (metNewerSettings.value = false)}>
          Some settings were saved by a newer etapitch. They are kept, but not used or changed until this page updates.
        </Notice>
      )}
      {isUpdateOffered.value && (
        <Notice onDismiss={() => (update.value = 'none')}>
          <div class="row">
            {update.value === 'blocked' ? 'Another tab is listening. Stop it, then update.' : 'A new version is ready.'}
            <button type="button" onClick={applyUpdate}>
              Update now
            </button>
          </div>
        </Notice>
      )}
    </aside>
  );
}
