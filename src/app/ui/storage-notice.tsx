import { signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import type { Page } from '../page.ts';
import { Icon } from './icon.tsx';
import { Notice } from './notice.tsx';
import { EmptyBinButton } from './storage-panel.tsx';
import { usePage, useStateOf } from './use-page.ts';

const MAX_NAMED = 3;

/** What the notice was about when it was dismissed. It comes back for anything new. */
const createDismissal = () => signal('');

/** A WAV file would leave out any labels and corrections. */
async function downloadTake({ tuning, writes, library, backups }: Page, id: string): Promise<void> {
  try {
    const take = await library.loadTake(id);
    await (take.whole.edits ? backups.backUpTake(take) : (await import('../files/export.ts')).exportTake(tuning, take));
  } catch (error) {
    writes.storageProblem.value = (error as Error).message;
  }
}

/** Says that storage has failed, and offers every way to save the work. */
export function StorageNotice({ isDismissible = false }: { isDismissible?: boolean }) {
  const page = usePage();
  const { writes, bin, backups } = page;
  const dismissed = useStateOf(createDismissal);
  const [problem, unsaved] = [writes.storageProblem.value, writes.unsavedWork.value];
  const subject = [problem, ...unsaved.map(({ takeId, record }) => takeId ?? record?.id)].join();
  useEffect(() => void (problem && bin.refreshBin()), [problem]);
  if (!problem || (isDismissible && dismissed.value === subject)) return null;
  const onDismiss = isDismissible ? () => (dismissed.value = subject) : undefined;
  if (unsaved.length === 0) {
    return (
      <Notice tone="warning" onDismiss={onDismiss}>
        <div class="row">
          <p>{problem} New work may last only until this page closes.</p>
          <button type="button" onClick={writes.saveAgain}>
            Try again
          </button>
        </div>
      </Notice>
    );
  }
  const named = unsaved.slice(0, MAX_NAMED);
  const more = unsaved.length > MAX_NAMED ? ` and ${unsaved.length - MAX_NAMED} more` : '';
  return (
    <Notice tone="error" onDismiss={onDismiss}>
      <div class="row">
        <p>
          {problem} Not stored: {named.map(({ label }) => label).join(', ') + more}. Download your work, or it will be
          lost when this page closes. Restore, in Settings, opens a zip again.{' '}
          {backups.outcome.value?.tone === 'error' && backups.outcome.value.text}
        </p>
        {named.map(
          ({ label, takeId }) =>
            takeId && (
              <button key={takeId} type="button" onClick={() => downloadTake(page, takeId)}>
                <Icon name="download" />
                Download {label}
              </button>
            ),
        )}
        <button type="button" onClick={backups.backUpEverything}>
          <Icon name="download" />
          Download a backup
        </button>
        <button type="button" onClick={writes.saveAgain}>
          Try again
        </button>
        <EmptyBinButton />
      </div>
    </Notice>
  );
}
