import './record-button.css';
import { lastRecorded, recording, startRecording, stopRecording } from '../session/recorder.ts';
import { takes, unsavedTakes } from '../storage/library.ts';
import { formatTime } from '../storage/take.ts';
import { Icon } from './icon.tsx';

export function RecordButton({ primary = false }: { primary?: boolean }) {
  const current = recording.value;
  return (
    <button
      type="button"
      class={`record-button ${primary && !current ? 'primary' : ''}`}
      data-recording={current !== undefined}
      onClick={current ? stopRecording : startRecording}
    >
      <Icon name={current ? 'stop' : 'record'} />
      {current ? 'Stop recording' : 'Record'}
      {current && (
        // A name that changed every second would be read out every second.
        <span class="numeric" aria-hidden="true" data-testid="recorded-time">
          {formatTime(current.seconds)}
        </span>
      )}
    </button>
  );
}

/** For a view other than Takes: says where the last recording went, or that it could not be stored. */
export function RecordedLink() {
  const id = (recording.value ?? lastRecorded.value)?.id;
  const take = takes.value.find((each) => each.id === id);
  const isUnsaved = take !== undefined && unsavedTakes.value.includes(take);
  return (
    <span class="recorded-link small" role="status">
      {take && (isUnsaved || !recording.value) && (
        <a href={`#takes?id=${take.id}`} class={isUnsaved ? 'danger' : ''}>
          {isUnsaved ? `Storage failed: download ${take.name}` : `Open ${take.name}`}
        </a>
      )}
    </span>
  );
}
