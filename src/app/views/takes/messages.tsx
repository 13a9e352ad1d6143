import { exportTake } from '../../files/export.ts';
import { cancelImports, fileMessages, importing } from '../../files/importer.ts';
import { lastRecorded } from '../../session/recorder.ts';
import { loadTake, saveAgain, storageProblem, unsavedTakes } from '../../storage/library.ts';
import { Icon } from '../../ui/icon.tsx';
import { Notice } from '../../ui/notice.tsx';

const ENDINGS = {
  interrupted: 'The microphone stopped, so the recording ended. The take so far is kept.',
  limit: 'The recording reached the longest that a take can be, and ended there. It is kept.',
};

function StorageNotice() {
  const unsaved = unsavedTakes.value;
  if (!storageProblem.value) return null;
  if (unsaved.length === 0) {
    return <Notice tone="warning">{storageProblem.value} New takes may last only until this page closes.</Notice>;
  }
  const save = (id: string) =>
    loadTake(id)
      .then(exportTake)
      .catch(({ message }) => (storageProblem.value = message));
  return (
    <Notice tone="error">
      <div class="row">
        <p>{storageProblem.value} Download what is not stored, or it will be lost when this page closes.</p>
        {unsaved.map(({ id, name }) => (
          <button key={id} type="button" onClick={() => save(id)}>
            <Icon name="download" />
            Download {name}
          </button>
        ))}
        <button type="button" onClick={saveAgain}>
          Try again
        </button>
      </div>
    </Notice>
  );
}

export function Messages() {
  const recorded = lastRecorded.value;
  return (
    <div class="takes-messages">
      <StorageNotice />
      {recorded && recorded.ending !== 'stopped' && (
        <Notice tone="warning" onDismiss={() => (lastRecorded.value = { ...recorded, ending: 'stopped' })}>
          {ENDINGS[recorded.ending]}
        </Notice>
      )}
      {fileMessages.value.map((message) => (
        <Notice
          key={message}
          tone={message.tone}
          onDismiss={() => (fileMessages.value = fileMessages.value.filter((other) => other !== message))}
        >
          {message.text}
        </Notice>
      ))}
    </div>
  );
}

export function ImportProgress() {
  const current = importing.value;
  return (
    <div class="takes-progress">
      <p class="small" role="status">
        {current && `Analysing ${current.name}${current.waiting > 0 ? ` (${current.waiting} more to come)` : ''}`}
      </p>
      {current && (
        <>
          <progress aria-label="Analysis" value={current.share} />
          <button type="button" onClick={cancelImports}>
            Cancel
          </button>
        </>
      )}
    </div>
  );
}
