import './training.css';
import { useSignal, useSignalEffect } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { session } from '../../session/session.ts';
import { listenForSyllables } from './hearing.ts';
import { changeSet, chosenSet, isReadySet, removeSet } from './library.ts';
import { ModelCard } from './model-card.tsx';
import { ToneRow } from './tone-row.tsx';
import { MAX_TONES, type ToneSet, withExamples, withNewTone } from './tone-set.ts';

export function Training({ set }: { set: ToneSet }) {
  const recordingIndex = useSignal<number | undefined>(undefined);
  const addButton = useRef<HTMLButtonElement>(null);
  const index = session.state.value === 'idle' ? undefined : recordingIndex.value;
  useEffect(() => {
    if (index === undefined) return;
    const release = session.markRecording();
    const stop = listenForSyllables((syllables) => {
      const contours = syllables.map(({ pitches }) => pitches);
      changeSet(set.id, (now) => withExamples(now, now.tones[index]?.label, contours));
    });
    return () => {
      stop();
      release();
    };
  }, [index]);
  useSignalEffect(() => {
    if (session.state.value === 'idle') recordingIndex.value = undefined;
  });

  const record = (next: number) => {
    if (next !== index) void session.start();
    recordingIndex.value = next === index ? undefined : next;
  };
  const afterRemoval = () => {
    recordingIndex.value = undefined;
    addButton.current?.focus();
  };
  const isReady = isReadySet(set);
  const discard = () => {
    recordingIndex.value = undefined;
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
          {set.tones.map((_, i) => (
            <ToneRow
              key={i}
              set={set}
              index={i}
              isRecording={i === index}
              onRecord={() => record(i)}
              onRemoved={afterRemoval}
            />
          ))}
        </ul>
        <div class="row">
          <button
            type="button"
            ref={addButton}
            disabled={set.tones.length >= MAX_TONES}
            onClick={() => changeSet(set.id, withNewTone)}
          >
            Add a tone
          </button>
          <button type="button" class="quiet danger" onClick={discard}>
            {isReady ? 'Start again' : 'Delete this language'}
          </button>
        </div>
      </section>
      <ModelCard set={set} />
    </div>
  );
}
