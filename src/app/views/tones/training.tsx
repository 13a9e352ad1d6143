import './training.css';
import { useSignal, useSignalEffect } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { newId } from '../../storage/ids.ts';
import { singleClick } from '../../ui/single-click.ts';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import { listenForSyllables } from './hearing.ts';
import { createLanguages } from './library.ts';
import { ModelCard } from './model-card.tsx';
import { ToneRow } from './tone-row.tsx';
import { idOf, isReadySet, MAX_TONES, type ToneSet, withExamples, withNewTone } from './tone-set.ts';

export function Training({ set }: { set: ToneSet }) {
  const page = usePage();
  const { session } = page;
  const { changeSet, removeSet, chosenSet } = useStateOf(createLanguages);
  const recordingId = useSignal<string | undefined>(undefined);
  const addButton = useRef<HTMLButtonElement>(null);
  const toneId = session.state.value === 'idle' ? undefined : recordingId.value;
  useEffect(() => {
    if (toneId === undefined) return;
    const release = session.markRecording();
    const stop = listenForSyllables(page, (syllables) => {
      const contours = syllables.map(({ pitches }) => pitches);
      changeSet(set.id, (now) => withExamples(now, toneId, contours));
    });
    return () => {
      stop();
      release();
    };
  }, [toneId]);
  useSignalEffect(() => {
    if (session.state.value === 'idle') recordingId.value = undefined;
  });

  const record = (next: string) => {
    if (next !== toneId) void session.start();
    recordingId.value = next === toneId ? undefined : next;
  };
  const afterRemoval = () => {
    recordingId.value = undefined;
    addButton.current?.focus();
  };
  const addTone = () => {
    const id = newId();
    changeSet(set.id, (now) => withNewTone(now, id));
  };
  const isReady = isReadySet(set);
  const discard = () => {
    recordingId.value = undefined;
    removeSet(set.id);
  };
  const rename = (input: HTMLInputElement) => {
    const name = input.value.trim() || chosenSet.peek().name;
    input.value = name;
    changeSet(set.id, (now) => ({ ...now, name }));
  };

  return (
    <div class="tones-training">
      <section class="card stack" aria-labelledby="tones-examples-heading">
        <div>
          <h2 id="tones-examples-heading">Examples</h2>
          <p class="muted">
            Record each tone on five or so different syllables, pausing after each, or open recordings. Only their pitch
            is kept, in this browser.
          </p>
        </div>
        {!isReady && (
          <label class="field">
            <span class="field-label">Name of the language</span>
            <input
              type="text"
              defaultValue={set.name}
              maxLength={60}
              onChange={(event) => rename(event.currentTarget)}
            />
          </label>
        )}
        <ul>
          {set.tones.map((tone, i) => (
            <ToneRow
              key={idOf(tone)}
              set={set}
              index={i}
              isRecording={idOf(tone) === toneId}
              onRecord={() => record(idOf(tone))}
              onRemoved={afterRemoval}
            />
          ))}
        </ul>
        <div class="row">
          <button type="button" ref={addButton} disabled={set.tones.length >= MAX_TONES} onClick={addTone}>
            Add a tone
          </button>
          <button type="button" class="quiet danger" onClick={singleClick(discard)}>
            {isReady ? 'Start again' : 'Delete this language'}
          </button>
        </div>
      </section>
      <ModelCard set={set} />
    </div>
  );
}
