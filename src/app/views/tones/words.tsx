// Mandarin words of two syllables.
import { useComputed, useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { stretch } from '../../../contour/contour.ts';
import type { Syllable } from '../../../contour/syllables.ts';
import { MANDARIN_MODEL } from '../../../contour/tones/mandarin.ts';
import {
  findWordSyllables,
  formShape,
  HALF_THIRD,
  hearWord,
  judgeWord,
  spokenForms,
  WORDS,
  type Word,
} from '../../../contour/tones/words.ts';
import { midiToHz } from '../../../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import { alignImitation } from '../../../practice/imitation.ts';
import { contourSound, mix } from '../../playback/sounds.ts';
import { usePlayer } from '../../playback/use-player.ts';
import { Select } from '../../ui/fields.tsx';
import { Icon } from '../../ui/icon.tsx';
import { usePage } from '../../ui/use-page.ts';
import { DEFAULT_VOICE_MIDI, listenForSyllables } from './hearing.ts';
import { PairPlot } from './pair-plot.tsx';
import { toneTitle } from './verdict.tsx';

const SYLLABLE = { frames: 38, everySeconds: 0.46 };
/** Of the targets, above the bottom of the voice. */
const MIDDLE_SEMITONES = 5;

const formTitle = (form: string) => (form === HALF_THIRD ? 'a half third tone' : toneTitle(form));

const targetOf = ({ tones }: Word): Syllable[] =>
  spokenForms(tones).map((form, i) => ({
    start: i * SYLLABLE.everySeconds,
    end: i * SYLLABLE.everySeconds + SYLLABLE.frames / FRAMES_PER_SECOND,
    pitches: stretch(formShape(MANDARIN_MODEL, form), SYLLABLE.frames).map(
      (pitch) => pitch + DEFAULT_VOICE_MIDI - MIDDLE_SEMITONES,
    ),
  }));

function describeAim(written: string, spoken: string): string {
  if (written === spoken) return toneTitle(written);
  return spoken === HALF_THIRD ? 'Tone 3, which stays low here' : 'Tone 3, which rises before another third tone';
}

export function Words() {
  const page = usePage();
  const index = useSignal(0);
  const said = useSignal<Syllable[]>([]);
  const player = usePlayer();
  useEffect(
    () =>
      listenForSyllables(page, (syllables) => (said.value = syllables), { wantedCount: 2, find: findWordSyllables }),
    [],
  );
  const pairs = useComputed(() => {
    const target = targetOf(WORDS[index.value]);
    if (said.value.length === target.length) return alignImitation(target, said.value).pairs;
    return target.map(({ start, pitches }) => ({ start, model: pitches }));
  }).value;

  const word = WORDS[index.value];
  const names = word.pinyin.split(' ');
  const count = said.value.length;
  const heard =
    count === 2
      ? hearWord(
          MANDARIN_MODEL,
          said.value.map(({ pitches }) => pitches),
        )
      : undefined;
  const marks = heard && judgeWord(word.tones, heard);
  const isRight = marks?.every(Boolean);
  const choose = (next: number) => {
    index.value = next % WORDS.length;
    said.value = [];
  };
  const play = () =>
    player.play(
      mix(
        ...pairs.map(({ start, model }) =>
          contourSound(
            model.map((midi) => ({ f0: midiToHz(midi) })),
            start,
          ),
        ),
      ),
    );
  const advice = () => {
    if (marks)
      return isRight ? 'Both tones are right.' : `Listen again to ${names.filter((_, i) => !marks[i]).join(' and ')}.`;
    if (count === 0) return 'Say the word, then pause.';
    return `That was ${count === 1 ? 'one syllable' : `${count} syllables`}. Say just the word, clearly.`;
  };
  return (
    <div class="tones-practice tones-pair">
      <div class="card row tones-pair-bar">
        <Select
          label="Word"
          value={String(index.value)}
          choices={WORDS.map(({ pinyin, characters, meaning, tones }, i) => [
            String(i),
            `${tones.join('–')}  ${pinyin} ${characters}, ${meaning}`,
          ])}
          onChange={(next) => choose(Number(next))}
        />
        <button type="button" onClick={play}>
          <Icon name="speaker" />
          Hear the target
        </button>
        <button type="button" onClick={() => choose(index.value + 1)}>
          Next word
        </button>
      </div>
      <section class="card tones-plot" aria-label="Your word">
        <PairPlot {...{ pairs, names }} />
      </section>
      <section class="card tones-heard" aria-label="Tones heard">
        <div class="tones-verdict" role="status" data-match={isRight}>
          <p key={said.value}>
            <b lang="zh-Latn">{word.pinyin}</b> <span data-testid="word-verdict">{advice()}</span>
          </p>
        </div>
        <ul class="tones-marks">
          {spokenForms(word.tones).map((form, i) => (
            <li key={names[i]} data-right={marks?.[i]}>
              <b lang="zh-Latn">{names[i]}</b>: {describeAim(word.tones[i], form)}.
              {heard && ` Heard ${formTitle(heard[i])}: ${marks?.[i] ? 'right' : 'not yet'}.`}
            </li>
          ))}
        </ul>
      </section>
    </div>
  );
}
