import { createImporter } from '../../files/importer.ts';
import { Notice } from '../../ui/notice.tsx';
import { StorageNotice } from '../../ui/storage-notice.tsx';
import { usePage, useStateOf } from '../../ui/use-page.ts';

const ENDINGS = {
  interrupted: 'The microphone stopped, so the recording ended. The take so far is kept.',
  limit: 'The recording reached the longest that a take can be, and ended there. It is kept.',
};

export function Messages() {
  const { recorder } = usePage();
  const { fileMessages } = useStateOf(createImporter);
  const recorded = recorder.lastRecorded.value;
  return (
    <div class="takes-messages">
      <StorageNotice />
      {recorded && recorded.ending !== 'stopped' && (
        <Notice tone="warning" onDismiss={() => (recorder.lastRecorded.value = { ...recorded, ending: 'stopped' })}>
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
  const { importing, cancelImports } = useStateOf(createImporter);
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
