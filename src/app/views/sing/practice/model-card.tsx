// The choice of what to sing.
import { useSignal } from '@preact/signals';
import { useEffect, useId } from 'preact/hooks';
import { isSongFile } from '../../../../formats/songs/kinds.ts';
import { EXERCISES } from '../../../../practice/exercises.ts';
import { createImporter, type FileMessage } from '../../../files/importer.ts';
import type { Router } from '../../../shell/router.ts';
import { Select } from '../../../ui/fields.tsx';
import { FileButton } from '../../../ui/file-button.tsx';
import { Icon } from '../../../ui/icon.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { usePage, useStateOf } from '../../../ui/use-page.ts';
import { queryFor, songModelId, songOf, takeModelId } from './models.ts';
import type { Song } from './songs.ts';
import { createPracticeState } from './state.ts';

const MIDI_NAME = /\.(midi?|kar|rmi|smf)$/i;

const choose = (router: Router, modelId: string) => router.navigate('sing', queryFor(modelId));

function ModelSelect({ modelId }: { modelId: string }) {
  const { router, library } = usePage();
  const { songs } = useStateOf(createPracticeState);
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
      <select id={id} value={modelId} onChange={(event) => choose(router, event.currentTarget.value)}>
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

function SongControls({ song }: { song: Song }) {
  const { router } = usePage();
  const { lastExercise, songs } = useStateOf(createPracticeState);
  const remove = () => {
    choose(router, lastExercise.peek());
    void songs.remove(song.id);
  };
  return (
    <div class="practice-pair">
      <Select
        label="Track"
        value={String(song.part)}
        choices={song.parts.map(({ name, notes }, i) => [
          String(i),
          `${name} (${notes.length} ${notes.length === 1 ? 'note' : 'notes'})`,
        ])}
        onChange={(part) => songs.update(song.id, (now) => ({ ...now, part: Number(part) }))}
      />
      <button type="button" class="quiet" onClick={remove}>
        <Icon name="trash" />
        Delete<span class="visually-hidden"> this song</span>
      </button>
    </div>
  );
}

export function ModelCard({ modelId }: { modelId: string }) {
  const { tuning, router, library } = usePage();
  const { fileMessages, importFiles, importing, cancelImports } = useStateOf(createImporter);
  const practice = useStateOf(createPracticeState);
  const { importSong, voiceRange } = practice;
  const songMessages = useSignal<FileMessage[]>([]);
  useEffect(() => void library.refreshTakes(), []);
  const dismiss = () => (songMessages.value = fileMessages.value = []);
  async function open([file]: File[]): Promise<void> {
    dismiss();
    const say = (tone: FileMessage['tone'], text: string) => ({ tone, text: `${file.name}: ${text}` });
    try {
      if (!(await isSongFile(file)) && !MIDI_NAME.test(file.name)) {
        return importFiles(
          [file],
          undefined,
          (id) => router.currentView.peek().name === 'sing' && choose(router, takeModelId(id)),
        );
      }
      const { id, warnings } = await importSong(file);
      songMessages.value = warnings.map((warning) => say('warning', warning));
      choose(router, songModelId(id));
    } catch (error) {
      songMessages.value = [say('error', (error as Error).message)];
    }
  }
  const song = songOf(practice, modelId);
  const range = voiceRange.value;
  const progress = importing.value;
  return (
    <section class="card sing-top" aria-label="Model">
      <div class="practice-pair">
        <ModelSelect modelId={modelId} />
        <FileButton label="Open a song" onFiles={open} />
      </div>
      {song && <SongControls song={song} />}
      {progress && (
        <Notice onDismiss={cancelImports}>
          Reading {progress.name}…
          <progress aria-label="Reading" value={progress.share} />
        </Notice>
      )}
      {[...songMessages.value, ...fileMessages.value].map(({ tone, text }) => (
        <Notice key={text} tone={tone} onDismiss={dismiss}>
          {text}
        </Notice>
      ))}
      <p class="small muted">
        {range && `Your range is ${tuning.nameSoundingNote(range.low)} – ${tuning.nameSoundingNote(range.high)}. `}
        <a href={`#sing?range=${encodeURIComponent(modelId)}`}>{range ? 'Change my range' : 'Find my range'}</a>
        {!range && ', and every model will fit your voice.'}
      </p>
    </section>
  );
}
