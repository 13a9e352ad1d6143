// Hear any recording, say it, and see the two contours together.
import { useComputed, useSignal } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import type { Interval } from '../../../contour/contour.ts';
import type { Syllable } from '../../../contour/syllables.ts';
import { alignImitation, imitationAdvice, isClose, phrasesOf } from '../../../practice/imitation.ts';
import { createImporter } from '../../files/importer.ts';
import { contourSound, recordingSound, type Sound, samplesSound } from '../../playback/sounds.ts';
import { usePlayer } from '../../playback/use-player.ts';
import type { Session } from '../../session/session.ts';
import { formatTime } from '../../storage/take.ts';
import { Select } from '../../ui/fields.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { Icon } from '../../ui/icon.tsx';
import { Notice } from '../../ui/notice.tsx';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import { listenForSyllables, syllablesInTake } from './hearing.ts';
import { createMessages } from './messages.tsx';
import { PairPlot } from './pair-plot.tsx';

/** Longer than any pause within a phrase of the model. */
const PAUSE_FRAMES = 70;
/** Room for the consonants, which have no pitch. */
const CONSONANT_SECONDS = { before: 0.2, after: 0.15 };

const spokenPart = (syllables: readonly Syllable[]): Interval => ({
  start: Math.max(0, syllables[0].start - CONSONANT_SECONDS.before),
  end: syllables[syllables.length - 1].end + CONSONANT_SECONDS.after,
});

function liveSound(session: Session, { start, end }: Interval): Sound {
  const { history, sampleRate } = session;
  return samplesSound(history.readSamples(Math.round(start * sampleRate), Math.round(end * sampleRate)), sampleRate);
}

function Phrase({ model, sound }: { model: Syllable[]; sound: Sound }) {
  const page = usePage();
  const { session } = page;
  const player = usePlayer();
  const said = useSignal<{ syllables: Syllable[]; sound: Sound } | undefined>(undefined);
  useEffect(() => {
    const hear = (syllables: Syllable[]) =>
      (said.value = { syllables, sound: liveSound(session, spokenPart(syllables)) });
    return listenForSyllables(page, hear, { pauseFrames: PAUSE_FRAMES, wantedCount: model.length });
  }, []);
  const imitation = useComputed(() => said.value && alignImitation(model, said.value.syllables));
  const pairs = useComputed(
    () => imitation.value?.pairs ?? model.map(({ start, pitches }) => ({ start, model: pitches })),
  );
  const distance = imitation.value?.distanceSemitones;
  const waiting =
    session.state.value === 'running' ? 'Hear it, say it, then pause.' : 'Hear it, start the microphone, and say it.';
  return (
    <>
      <section class="card tones-plot" aria-label="Your imitation">
        <PairPlot pairs={pairs.value} names={model.map((_, i) => String(i + 1))} />
      </section>
      <section class="card tones-heard" aria-label="How close it was">
        <div class="tones-verdict" role="status" data-match={imitation.value && isClose(imitation.value)}>
          <p key={said.value}>
            <b data-testid="distance">{distance?.toFixed(1) ?? '–'}</b>{' '}
            {imitation.value ? `semitones apart, on average. ${imitationAdvice(imitation.value)}` : waiting}
          </p>
        </div>
        <div class="row tones-hear">
          <button type="button" onClick={() => player.play(sound, spokenPart(model))}>
            <Icon name="speaker" />
            Hear it
          </button>
          <button type="button" disabled={!said.value} onClick={() => said.value && player.play(said.value.sound)}>
            <Icon name="play" />
            Hear yourself
          </button>
        </div>
      </section>
    </>
  );
}

export function Imitate() {
  const { library } = usePage();
  const { clearMessage, tell } = useStateOf(createMessages);
  const { importFiles, importing, fileMessages } = useStateOf(createImporter);
  const chosen = useSignal<{ id: string; sound: Sound; phrases: Syllable[][]; index: number } | undefined>(undefined);
  const wantedId = useRef('');
  useEffect(() => void library.refreshTakes(), []);
  async function choose(id: string): Promise<void> {
    wantedId.current = id;
    chosen.value = undefined;
    clearMessage();
    if (!id) return;
    try {
      const take = await library.loadTake(id);
      const sound = take.sampleRate > 0 ? recordingSound(take) : contourSound(take.frames);
      if (id === wantedId.current) chosen.value = { id, sound, phrases: phrasesOf(syllablesInTake(take)), index: 0 };
    } catch (error) {
      tell('error', (error as Error).message);
    }
  }
  const model = chosen.value;
  return (
    <div class="tones-practice tones-pair">
      <div class="card row tones-pair-bar">
        {library.takes.value.length > 0 && (
          <Select
            label="Recording"
            value={model?.id ?? ''}
            choices={[['', 'Choose a take'], ...library.takes.value.map(({ id, name }) => [id, name] as const)]}
            onChange={choose}
          />
        )}
        <FileButton
          label="Open a recording"
          primary={!model}
          onFiles={([file]) => importFiles([file], undefined, choose)}
        />
        {model && model.phrases.length > 1 && (
          <Select
            label="Phrase"
            value={String(model.index)}
            choices={model.phrases.map(([{ start }], i) => [
              String(i),
              `${i + 1} of ${model.phrases.length}, at ${formatTime(start)}`,
            ])}
            onChange={(index) => (chosen.value = { ...model, index: Number(index) })}
          />
        )}
        {importing.value && <Notice>Reading {importing.value.name}…</Notice>}
        {fileMessages.value.map(({ tone, text }) => (
          <Notice key={text} tone={tone} onDismiss={() => (fileMessages.value = [])}>
            {text}
          </Notice>
        ))}
      </div>
      {model ? (
        <Phrase key={model} model={model.phrases[model.index]} sound={model.sound} />
      ) : (
        <p class="card empty tones-pair-bar">
          Open a recording of a word or a sentence, in any language. Hear it, say it, and see where you differ.
        </p>
      )}
    </div>
  );
}
