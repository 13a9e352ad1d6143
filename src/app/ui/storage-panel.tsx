import './storage-panel.css';
import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { BIN_DAYS } from '../storage/bin.ts';
import { formatBytes } from '../storage/space.ts';
import { FileButton } from './file-button.tsx';
import { Icon } from './icon.tsx';
import { Notice } from './notice.tsx';
import { usePage } from './use-page.ts';

/** Every browser on an iPhone is Safari's engine, and has its rule. */
const clearsAfterAWeek = () =>
  navigator.vendor === 'Apple Computer, Inc.' && !matchMedia('(display-mode: standalone)').matches;

const HOME_SCREEN_ADVICE =
  'Back up, or add this page to the Home Screen or the Dock. Your work does not come along: back up here, and restore there.';

function SpaceFacts() {
  const { disk, writes } = usePage();
  const wasRefused = useSignal(false);
  useEffect(() => void disk.measureSpace(), [writes.changeCount.value]);
  if (!disk.space.value) return null;
  const { usedBytes, quotaBytes, isPersistent } = disk.space.value;
  const when = clearsAfterAWeek() ? 'after seven days without a visit' : 'when the disk is low';
  const ask = async () => (wasRefused.value = !(await disk.askToPersist()));
  return (
    <p class="small muted" data-testid="space">
      {usedBytes !== undefined &&
        `${formatBytes(usedBytes)} used${quotaBytes ? ` of ${formatBytes(quotaBytes)}` : ''}. `}
      {isPersistent
        ? 'The browser will keep your work until you clear it.'
        : `The browser may clear your work ${when}. `}
      {!isPersistent && !wasRefused.value && (
        <button type="button" class="link" onClick={ask}>
          Ask it not to
        </button>
      )}
      <span role="status">
        {!isPersistent &&
          wasRefused.value &&
          `It declined. ${clearsAfterAWeek() ? HOME_SCREEN_ADVICE : 'Back up, or install this page.'}`}
      </span>
    </p>
  );
}

export function EmptyBinButton() {
  const { bin } = usePage();
  const { length } = bin.deleted.value;
  const empty = () =>
    confirm(`Erase ${length === 1 ? bin.deleted.value[0].label : `all ${length}`} for good?`) && bin.emptyBin();
  if (length === 0) return null;
  return (
    <button type="button" class="danger" onClick={empty}>
      Empty Recently deleted
    </button>
  );
}

function RecentlyDeleted() {
  const { bin } = usePage();
  if (bin.deleted.value.length === 0) return null;
  return (
    <details class="small">
      <summary>Recently deleted ({bin.deleted.value.length})</summary>
      <p class="muted">Erased after {BIN_DAYS} days.</p>
      <ul>
        {bin.deleted.value.map(({ id, label }) => (
          <li key={id}>
            {label}
            <button type="button" aria-label={`Put back ${label}`} onClick={() => bin.putBack(id)}>
              Put back
            </button>
          </li>
        ))}
      </ul>
      <EmptyBinButton />
    </details>
  );
}

export function BackupStatus() {
  const { backups } = usePage();
  const [task, outcome] = [backups.task.value, backups.outcome.value];
  if (task) {
    return (
      <div class="row small">
        <span role="status">{task.doing}…</span>
        <progress aria-label={task.doing} value={task.share} />
        <button type="button" onClick={task.cancel}>
          Cancel
        </button>
      </div>
    );
  }
  if (!outcome) return null;
  return (
    <Notice tone={outcome.tone} onDismiss={() => (backups.outcome.value = undefined)}>
      <span class="small">{outcome.text}</span>
      {outcome.details?.map((detail) => (
        <p key={detail} class="small storage-damage">
          {detail}
        </p>
      ))}
    </Notice>
  );
}

export function BackUpButton() {
  const { backups } = usePage();
  return (
    <button type="button" onClick={backups.backUpEverything}>
      <Icon name="download" />
      Back up everything
    </button>
  );
}

/** The space used, backup and restore, and what was deleted. */
export function StoragePanel() {
  const { bin, library, backups } = usePage();
  useEffect(() => {
    void library.refreshTakes();
    void bin.refreshBin();
  }, []);
  return (
    <div class="storage-panel">
      <h2>Storage</h2>
      <SpaceFacts />
      <div class="row">
        <BackUpButton />
        <FileButton label="Restore" accept=".zip,application/zip" onFiles={([file]) => backups.restoreFrom(file)} />
      </div>
      <BackupStatus />
      <RecentlyDeleted />
    </div>
  );
}
