import { useState } from 'preact/hooks';
import { clamp } from '../../../../dsp/units.ts';
import { ENCODINGS } from '../../../../formats/songs/encodings.ts';
import { textOf } from '../../../../practice/lines.ts';
import { melodyRange } from '../../../../practice/melody.ts';
import { InputMeter } from '../../../session/controls.tsx';
import { signedCents } from '../../../session/wording.ts';
import { Select, Slider, Switch } from '../../../ui/fields.tsx';
import { Icon } from '../../../ui/icon.tsx';
import { wholeNumbers } from '../../../ui/tuning-fields.tsx';
import { usePage, useStateOf } from '../../../ui/use-page.ts';
import type { Arrangement } from './arrangement.ts';
import type { Lesson } from './lesson.ts';
import { type Music, OWN } from './music.ts';
import { TEMPOS } from './setups.ts';
import type { KeptSong } from './songs/kept-song.ts';
import { createPracticeState } from './state.ts';

const KEY_REACH = { written: 24, recorded: 12 };
/** For a singer whose range is not known: G3 to G4, which every voice can match in some octave. */
const USUAL_RANGE = { low: 55, high: 67 };
const MAX_VERSES = 99;

const percent = (share: number) => Math.round(100 * share);
const inPercent = (value: number) => `${value}%`;

export function SetupCard({ lesson }: { lesson: Lesson }) {
  const { tuning, session } = usePage();
  const { voiceRange } = useStateOf(createPracticeState);
  const { model, arrangement } = lesson;
  const { chosenKey } = arrangement;
  const [key, fitted] = [arrangement.key.value, arrangement.fittedKey.value];
  const [middle, reach] = model.recording ? [0, KEY_REACH.recorded] : [fitted, KEY_REACH.written];
  const { low, high } = melodyRange(arrangement.melody.value);
  const compass = [...new Set([low, high].map(tuning.nameSoundingNote))].join(' – ');
  const pickAnother = () => {
    const voice = voiceRange.peek() ?? USUAL_RANGE;
    const size = voice.high - voice.low + 1;
    const step = 1 + Math.floor(Math.random() * (size - 1));
    const now = clamp(Math.round(low), voice.low, voice.high);
    chosenKey.value = key - Math.round(low) + voice.low + ((now - voice.low + step) % size);
  };
  return (
    <section class="card practice-setup" aria-label="Key and tempo">
      <Slider
        label="Key"
        value={key}
        min={Math.min(key, fitted, middle - reach)}
        max={Math.max(key, fitted, middle + reach)}
        format={(semitones) => `${compass} (${signedCents(semitones)})`}
        onChange={(semitones) => (chosenKey.value = semitones)}
      />
      <Slider
        label="Tempo"
        value={percent(arrangement.tempo.value)}
        min={percent(TEMPOS.min)}
        max={percent(TEMPOS.max)}
        step={5}
        format={inPercent}
        onChange={(value) => lesson.setTempo(value / 100)}
      />
      {model.sameKey && (
        <button type="button" onClick={pickAnother}>
          Another note
        </button>
      )}
      {key !== fitted && (
        <button type="button" onClick={() => (chosenKey.value = undefined)}>
          {voiceRange.value ? 'Fit to my range' : 'Original key'}
        </button>
      )}
      {(model.song || model.isRecorded) && key !== 0 && fitted !== 0 && (
        <button type="button" onClick={() => (chosenKey.value = 0)}>
          Original key
        </button>
      )}
      {session.state.value !== 'idle' && (
        <div class="practice-pair">
          <InputMeter />
          <button type="button" onClick={() => session.stop()}>
            <Icon name="stop" />
            Stop<span class="visually-hidden"> the microphone</span>
          </button>
        </div>
      )}
    </section>
  );
}

export function LevelsCard({ music }: { music: Music }) {
  // An orchestra has dozens, so they are made only when they are wanted.
  const [isOpen, setOpen] = useState(false);
  const channels = music.channels.value;
  if (channels.length < 2) return null;
  return (
    <details class="card practice-folded" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Levels</summary>
      {isOpen && (
        <div class="practice-levels">
          {channels[0].id === OWN && (
            <Switch
              label="Mute my part"
              value={Boolean(music.isOwnMuted.value)}
              onChange={(isMuted) => (music.isOwnMuted.value = isMuted)}
            />
          )}
          {channels.map((channel) => (
            <Slider
              key={channel.id}
              label={channel.name}
              value={percent(music.levelOf(channel))}
              min={0}
              max={100}
              step={5}
              format={inPercent}
              onChange={(value) => (music.levels.value = { ...music.levels.peek(), [channel.id]: value / 100 })}
            />
          ))}
        </div>
      )}
    </details>
  );
}

function WordChoices({ song }: { song: KeptSong }) {
  const { readWordsAgain } = useStateOf(createPracticeState);
  const { encoding, verse = 1, verseCount = 1 } = song;
  const isListed = ENCODINGS.some((each) => each.encoding === encoding);
  return (
    <>
      {encoding && (
        <Select
          label="If the letters look wrong, change the encoding"
          value={encoding}
          choices={[...ENCODINGS, ...(isListed ? [] : [{ encoding, label: encoding }])].map((each) => [
            each.encoding,
            each.label,
          ])}
          onChange={(chosen) => readWordsAgain(song, { encoding: chosen })}
        />
      )}
      {verseCount > 1 && (
        <Select
          label="Verse"
          value={String(verse)}
          choices={wholeNumbers(1, Math.min(MAX_VERSES, verseCount)).map((number) => [String(number), String(number)])}
          onChange={(chosen) => readWordsAgain(song, { verse: Number(chosen) })}
        />
      )}
    </>
  );
}

export function WordsCard({ arrangement }: { arrangement: Arrangement }) {
  const song = arrangement.song.value;
  const words = textOf(arrangement.source.value.lyrics ?? []).trim();
  if (!words && !song?.files.source) return null;
  return (
    <details class="card practice-folded">
      <summary>Words</summary>
      {song?.files.source && <WordChoices song={song} />}
      <p class="practice-words" data-testid="lyrics" dir="auto">
        {words}
      </p>
    </details>
  );
}
