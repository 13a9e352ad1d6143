import { download } from '../../ui/download.ts';
import { Icon } from '../../ui/icon.tsx';

interface RecordActionsProps {
  /** What is exported and what is deleted, for a screen reader. */
  exported: string;
  deleted: string;
  fileName: string;
  csv: () => string;
  onDelete?: () => unknown;
}

/** Export and delete, for figures that are kept from day to day. */
export function RecordActions({ exported, deleted, fileName, csv, onDelete }: RecordActionsProps) {
  return (
    <div class="row">
      <button type="button" onClick={() => download(new Blob([csv()], { type: 'text/csv' }), fileName)}>
        <Icon name="download" />
        <span class="visually-hidden">Save {exported} as </span>CSV
      </button>
      {onDelete && (
        <button
          type="button"
          class="quiet icon-only"
          aria-label={`Delete ${deleted}`}
          title={`Delete ${deleted}`}
          onClick={onDelete}
        >
          <Icon name="trash" />
        </button>
      )}
    </div>
  );
}
