import './practice.css';
import { useSignal } from '@preact/signals';
import { useEffect, useMemo } from 'preact/hooks';
import { stretch } from '../../../contour/contour.ts';
import { mean } from '../../../contour/statistics.ts';
import type { Syllable } from '../../../contour/syllables.ts';
import { classifyTone } from '../../../contour/tones/model.ts';
import { modelFromShapes } from '../../../contour/tones/training.ts';
import { midiToHz } from '../../../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import { contourSound } from '../../playback/sounds.ts';
import { usePlayer } from '../../playback/use-player.ts';
import { Segmented } from '../../ui/fields.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { Icon } from '../../ui/icon.tsx';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import { Coefficients } from './coefficients.tsx';
import { DEFAULT_VOICE_MIDI, listenForSyllables, syllablesInFile } from './hearing.ts';
import { createMessages } from './messages.tsx';
import { ShapeGlyph } from './shape-glyph.tsx';
import { SyllablePlot } from './syllable-plot.tsx';
import { type ToneSet, targetsOf } from './tone-set.ts';
import { toneTitle, Verdict } from './verdict.tsx';

const TARGET_SECONDS = 0.6;
const MAX_SYLLABLES = 40;

export function Practice({ set, onTrain }: { set: ToneSet; onTrain: () => void }) {
  const page = usePage();
  const { analysis } = page;
  const { tell, clearMessage } = useStateOf(createMessages);
  const targets = useMemo(() => targetsOf(set), [set]);
  const model = useMemo(
    () => set.model ?? (targets.length > 1 ? modelFromShapes(set.name, targets) : undefined),
    [set],
  );
  const wanted = useSignal('');
  const said = useSignal<{ syllables: Syllable[]; index: number }>({ syllables: [], index: 0 });
  const player = usePlayer();
  const show = (syllables: Syllable[]) => (said.value = { syllables: syllables.slice(0, MAX_SYLLABLES), index: 0 });
  useEffect(() => listenForSyllables(page, show), []);

  const train = (
    <button type="button" class="primary" onClick={onTrain}>
      Train a model
    </button>
  );
  if (targets.length === 0) {
    return (
      <div class="card empty">
        <p>This language has no examples yet. Give a few of each tone first.</p>
        {train}
      </div>
    );
  }

  const { syllables, index } = said.value;
  const pitches = syllables.at(index)?.pitches;
  const target = targets.find(({ label }) => label === wanted.value) ?? targets[0];
  const playTarget = () => {
    const voiceMidi = pitches ? mean(pitches) : DEFAULT_VOICE_MIDI;
    const shape = stretch(target.shape, TARGET_SECONDS * FRAMES_PER_SECOND);
    void player.play(contourSound(shape.map((pitch) => ({ f0: midiToHz(voiceMidi + pitch) }))));
  };
  async function open([file]: File[]) {
    try {
      tell('info', `Reading ${file.name}…`);
      const found = await syllablesInFile(analysis, file);
      show(found);
      if (found.length <= MAX_SYLLABLES) clearMessage();
      else
        tell(
          'info',
          `These are the first ${MAX_SYLLABLES} of ${found.length} syllables. "etapitch tones" gives them all.`,
        );
    } catch (error) {
      tell('error', (error as Error).message);
    }
  }

  return (
    <div class="tones-practice">
      <fieldset class="tones-targets" aria-label="The tone to practise">
        {targets.map(({ label, hint, shape }) => (
          <label key={label} class="card choice">
            <input type="radio" name="tone" checked={label === target.label} onChange={() => (wanted.value = label)} />
            <ShapeGlyph shape={shape} />
            <span>
              <b>{toneTitle(label)}</b> <span class="small muted">{hint}</span>
            </span>
          </label>
        ))}
      </fieldset>
      <section class="card tones-plot" aria-labelledby="tones-plot-heading">
        <div class="card-head">
          <h2 id="tones-plot-heading">Your syllable</h2>
          <div class="row">
            <button type="button" onClick={playTarget}>
              <Icon name="speaker" />
              Hear the target
            </button>
            <FileButton label="Open a file" onFiles={open} />
          </div>
        </div>
        {syllables.length > 1 && (
          <Segmented
            label="Syllable"
            value={String(index)}
            choices={syllables.map(({ pitches }, i) => [
              String(i),
              model ? `${i + 1}: ${toneTitle(classifyTone(model, pitches).tone)}` : `Syllable ${i + 1}`,
            ])}
            onChange={(next) => (said.value = { syllables, index: Number(next) })}
          />
        )}
        <SyllablePlot pitches={pitches} shape={target.shape} />
      </section>
      <section class="card tones-heard" aria-labelledby="tones-heard-heading">
        <h2 id="tones-heard-heading">Tone heard</h2>
        {model ? (
          <Verdict
            tones={targets}
            wanted={target.label}
            heard={pitches && classifyTone(model, pitches)}
            attempt={pitches}
          />
        ) : (
          <div class="empty">
            <p>You can compare shapes now. To be told which tone you said, give a few examples of each.</p>
            {train}
          </div>
        )}
        {model && !set.model && (
          <div class="tones-untrained">
            <p class="small muted">Judged against the target shapes alone, until you train it on real voices.</p>
            <button type="button" onClick={onTrain}>
              Train a model
            </button>
          </div>
        )}
      </section>
      <Coefficients pitches={pitches} shape={target.shape} />
    </div>
  );
}
