import './record-button.css';
import { formatTime } from '../storage/take.ts';
import { Icon } from './icon.tsx';
import { usePage } from './use-page.ts';

export function RecordButton({ primary = false }: { primary?: boolean }) {
  const { recorder } = usePage();
  const current = recorder.recording.value;
  return (
    <button
      type="button"
      class={`record-button ${primary && !current ? 'primary' : ''}`}
      data-recording={current !== undefined}
      onClick={current ? recorder.stop : recorder.start}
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
  const { recorder, library } = usePage();
  const id = (recorder.recording.value ?? recorder.lastRecorded.value)?.id;
  const take = library.takes.value.find((each) => each.id === id);
  const isUnsaved = take !== undefined && library.unsavedTakes.value.includes(take);
  return (
    <span class="recorded-link small" role="status">
      {take && (isUnsaved || !recorder.recording.value) && (
        <a href={`#takes?id=${take.id}`} class={isUnsaved ? 'danger' : ''}>
          {isUnsaved ? `Storage failed: download ${take.name}` : `Open ${take.name}`}
        </a>
      )}
    </span>
  );
}
