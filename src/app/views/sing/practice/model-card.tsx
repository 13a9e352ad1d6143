// The choice of what to sing.
import { useEffect, useId } from 'preact/hooks';
import { EXERCISES } from '../../../../practice/exercises.ts';
import { droppedItems, filesWithPaths } from '../../../files/dropped.ts';
import { createImporter } from '../../../files/importer.ts';
import { Select } from '../../../ui/fields.tsx';
import { FileButton } from '../../../ui/file-button.tsx';
import { Icon } from '../../../ui/icon.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { useFileDrop } from '../../../ui/use-file-drop.ts';
import { usePage, useStateOf } from '../../../ui/use-page.ts';
import { queryFor, songModelId, songOf, takeIdOf, takeModelId } from './models.ts';
import { SingerInTake } from './singer-in-take.tsx';
import type { KeptSong } from './songs/kept-song.ts';
import { createPracticeState } from './state.ts';

/** Returns the function that shows a model, unless the user has left for another view. */
function useChoose() {
  const { router } = usePage();
  return (modelId: string) => router.currentView.peek().name === 'sing' && router.navigate('sing', queryFor(modelId));
}

/** Returns the function that opens files and folders as one song, and then shows it. */
function useOpen() {
  const choose = useChoose();
  const { openSong, songMessages } = useStateOf(createPracticeState);
  const { importFiles, fileMessages } = useStateOf(createImporter);
  return async (items: (File | FileSystemEntry)[]) => {
    const [first] = items;
    if (!first) return;
    fileMessages.value = songMessages.value = [];
    // An exported analysis has a contour and no sound, so it becomes a take.
    if (items.length === 1 && first instanceof File && /\.json$/i.test(first.name)) {
      return importFiles([first], undefined, (id) => choose(takeModelId(id)));
    }
    const folder = first instanceof File && first.webkitRelativePath.split('/')[0];
    const name = folder || (items.length === 1 ? first.name : `${items.length} files`);
    const id = await openSong(name, () => filesWithPaths(items));
    if (id) choose(songModelId(id));
  };
}

function ModelSelect({ modelId }: { modelId: string }) {
  const { library } = usePage();
  const { songs } = useStateOf(createPracticeState);
  const choose = useChoose();
  const id = useId();
  const choices = [
    ...EXERCISES,
    ...songs.items.value.map(({ id, name }) => ({ id: songModelId(id), name, group: 'Your songs' })),
    ...library.takes.value.map(({ id, name }) => ({ id: takeModelId(id), name, group: 'Your takes' })),
  ];
  return (
    <div class="field">
      <label class="field-label" for={id}>
        What to sing
      </label>
      <select id={id} value={modelId} onChange={(event) => choose(event.currentTarget.value)}>
        {[...new Set(choices.map(({ group }) => group))].map((label) => (
          <optgroup key={label} label={label}>
            {choices
              .filter(({ group }) => group === label)
              .map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
          </optgroup>
        ))}
      </select>
    </div>
  );
}

function SongControls({ song }: { song: KeptSong }) {
  const { lastExercise, songs } = useStateOf(createPracticeState);
  const choose = useChoose();
  const remove = () => {
    choose(lastExercise.peek());
    void songs.remove(song.id);
  };
  return (
    <div class="practice-pair">
      {song.format === 'recording' ? (
        <p class="small practice-by-ear">
          {song.hasBand ? 'The singer’s melody' : 'The melody'} was found by ear, and may be wrong.
        </p>
      ) : (
        <Select
          label={song.format === 'midi' ? 'Track' : 'Part'}
          value={String(song.part)}
          choices={song.parts.map(({ name, notes }, i) => [
            String(i),
            `${name} (${notes.length} ${notes.length === 1 ? 'note' : 'notes'})`,
          ])}
          onChange={(part) => songs.update(song.id, (now) => ({ ...now, part: Number(part) }))}
        />
      )}
      <button type="button" class="quiet" onClick={remove}>
        <Icon name="trash" />
        Delete<span class="visually-hidden"> this song</span>
      </button>
    </div>
  );
}

/** A page cannot reach the file beside the one that it was given. */
function MissingRecording({ song }: { song: KeptSong }) {
  const { openRecordingOf, fileOf, areFilesRead } = useStateOf(createPracticeState);
  const open = useOpen();
  if (!song.audioName || !areFilesRead.value || fileOf(song.files.audio)) return null;
  return (
    <Notice>
      Its recording, {song.audioName}, is not here, so you hear only the notes.
      <div class="row practice-remedies">
        <FileButton label="Add the recording" onFiles={([file]) => openRecordingOf(song, file)} />
        {song.format === 'ultrastar' && <FileButton label="Open its folder" isFolder onFiles={open} />}
      </div>
    </Notice>
  );
}

function Messages() {
  const { opening, cancelOpening, songMessages } = useStateOf(createPracticeState);
  const { fileMessages } = useStateOf(createImporter);
  const progress = opening.value;
  const messages = [...songMessages.value, ...fileMessages.value];
  const dismiss = (text: string) => {
    for (const list of [songMessages, fileMessages]) list.value = list.peek().filter((other) => other.text !== text);
  };
  return (
    <>
      {progress && (
        <div class="practice-pair">
          <div class="practice-opening">
            <p class="small" role="status">
              {progress.doing}…
            </p>
            <progress key={progress.share === undefined} aria-label="Reading" value={progress.share} />
          </div>
          <button type="button" onClick={cancelOpening}>
            Cancel<span class="visually-hidden"> opening</span>
          </button>
        </div>
      )}
      {messages.map(({ tone, text }) => (
        <Notice key={text} tone={tone} onDismiss={() => dismiss(text)}>
          {text}
        </Notice>
      ))}
    </>
  );
}

export function ModelCard({ modelId }: { modelId: string }) {
  const { tuning, library } = usePage();
  const practice = useStateOf(createPracticeState);
  const open = useOpen();
  const isDropping = useFileDrop((dropped) => void open(droppedItems(dropped)));
  useEffect(() => void library.refreshTakes(), []);
  const [song, takeId] = [songOf(practice, modelId), takeIdOf(modelId)];
  const range = practice.voiceRange.value;
  return (
    <section class="card sing-top" aria-label="Model" data-dropping={isDropping}>
      <div class="practice-pair">
        <ModelSelect modelId={modelId} />
        <FileButton label="Open a song" multiple onFiles={open} />
      </div>
      {isDropping && <p class="small">Drop a recording, a score, a chart, or a song’s folder or zip.</p>}
      {song && <SongControls song={song} />}
      {song && <MissingRecording song={song} />}
      {takeId && <SingerInTake key={takeId} takeId={takeId} />}
      <Messages />
      <p class="small muted">
        {range && `Your range is ${tuning.nameSoundingNote(range.low)} – ${tuning.nameSoundingNote(range.high)}. `}
        <a href={`#sing?range=${encodeURIComponent(modelId)}`}>{range ? 'Change my range' : 'Find my range'}</a>
        {!range && ', and the key will be chosen to suit your voice.'}
      </p>
    </section>
  );
}
