import { cancelImports, fileMessages, importing } from '../../files/importer.ts';
import { lastRecorded } from '../../session/recorder.ts';
import { Notice } from '../../ui/notice.tsx';
import { StorageNotice } from '../../ui/storage-notice.tsx';

const ENDINGS = {
  interrupted: 'The microphone stopped, so the recording ended. The take so far is kept.',
  limit: 'The recording reached the longest that a take can be, and ended there. It is kept.',
};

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
