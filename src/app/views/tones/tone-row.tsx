import { useLayoutEffect, useRef } from 'preact/hooks';
import { FileButton } from '../../ui/file-button.tsx';
import { Icon } from '../../ui/icon.tsx';
import { singleClick } from '../../ui/single-click.ts';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import { syllablesInFile } from './hearing.ts';
import { createLanguages } from './library.ts';
import { createMessages } from './messages.tsx';
import { ShapeGlyph } from './shape-glyph.tsx';
import {
  examplesOf,
  idOf,
  MAX_EXAMPLES_PER_TONE,
  type ToneSet,
  tonesToTrain,
  withExamples,
  withoutLastExample,
  withoutTone,
  withToneRenamed,
} from './tone-set.ts';
import { toneTitle } from './verdict.tsx';

const MAX_PROBLEMS_SHOWN = 3;

const countExamples = (count: number): string => `${count} example${count === 1 ? '' : 's'}`;

interface ToneRowProps {
  set: ToneSet;
  index: number;
  isRecording: boolean;
  onRecord: () => void;
  onRemoved: () => void;
}

export function ToneRow({ set, index, isRecording, onRecord, onRemoved }: ToneRowProps) {
  const { analysis } = usePage();
  const { tell } = useStateOf(createMessages);
  const { changeSet, removeFromSet } = useStateOf(createLanguages);
  const { label, shape } = tonesToTrain(set)[index];
  const id = idOf(set.tones[index]);
  const contours = examplesOf(set, label).map(({ pitches }) => pitches);
  const title = toneTitle(label);

  // Not `value`: an example that arrives would wipe what is being typed.
  const name = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (name.current) name.current.value = label;
  }, [label]);

  function rename(input: HTMLInputElement) {
    const wanted = input.value.trim();
    if (wanted === label) return;
    if (wanted === '' || set.tones.some((tone) => tone.label === wanted)) {
      input.value = label;
      tell('error', 'Each tone needs a name of its own. Type another.');
    } else changeSet(set.id, (now) => withToneRenamed(now, id, wanted));
  }

  async function open(files: File[]) {
    const problems: string[] = [];
    let added = 0;
    for (const file of files) {
      try {
        tell('info', `Reading ${file.name}…`);
        const found = (await syllablesInFile(analysis, file)).map(({ pitches }) => pitches);
        let taken: number | undefined;
        changeSet(set.id, (now) => {
          const next = withExamples(now, id, found);
          taken ??= next.examples.length - now.examples.length;
          return next;
        });
        added += taken ?? 0;
      } catch (error) {
        problems.push((error as Error).message);
      }
    }
    const summary = `Added ${countExamples(added)} to ${title}.`;
    const more = problems.length > MAX_PROBLEMS_SHOWN ? [`${problems.length} files in all could not be used.`] : [];
    tell(problems.length > 0 ? 'warning' : 'info', summary, ...problems.slice(0, MAX_PROBLEMS_SHOWN), ...more);
  }

  function remove() {
    removeFromSet(set.id, `${title} and its ${countExamples(contours.length)}`, (now) => withoutTone(now, id));
    onRemoved();
  }

  return (
    <li class="tones-row" data-recording={isRecording}>
      <ShapeGlyph shape={shape} contours={contours} />
      <div class="field">
        <input
          type="text"
          aria-label={`Name of tone ${index + 1}`}
          ref={name}
          maxLength={40}
          onChange={(event) => rename(event.currentTarget)}
        />
        <span class="small muted numeric" aria-live="polite">
          {countExamples(contours.length)}
          {contours.length >= MAX_EXAMPLES_PER_TONE && ', the most it takes'}
          {isRecording && '; say one, then pause'}
        </span>
      </div>
      <fieldset class="row" aria-label={title}>
        <button type="button" aria-pressed={isRecording} onClick={onRecord}>
          <Icon name={isRecording ? 'stop' : 'record'} />
          Record
        </button>
        <FileButton label="Files" multiple onFiles={open} />
        <button
          type="button"
          class="quiet"
          disabled={contours.length === 0}
          aria-label="Undo the last example"
          onClick={() => removeFromSet(set.id, `the last example of ${title}`, (now) => withoutLastExample(now, id))}
        >
          Undo
        </button>
        <button
          type="button"
          class="quiet icon-only"
          aria-label="Remove the tone"
          disabled={set.tones.length <= 2}
          onClick={singleClick(remove)}
        >
          <Icon name="trash" />
        </button>
      </fieldset>
    </li>
  );
}
