import './editor.css';
import { useSignal } from '@preact/signals';
import { useEffect, useId, useRef } from 'preact/hooks';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import type { AnalysisOptions } from '../../../tracker/options.ts';
import { DEFAULT_PRESET, PRESETS } from '../../../tracker/presets.ts';
import type { LabHandoff } from '../../shell/lab-handoff.ts';
import { formatTime, MAX_NAME_LENGTH, readSamples } from '../../storage/take.ts';
import { Icon } from '../../ui/icon.tsx';
import { Notice } from '../../ui/notice.tsx';
import { usePage } from '../../ui/use-page.ts';
import { ExportCard } from './export-card.tsx';
import type { OpenTake } from './open-take.ts';
import { ReferenceCard } from './reference-card.tsx';
import { SelectionCard } from './selection-card.tsx';
import { TakePlot } from './take-plot.tsx';
import { Tools } from './tools.tsx';
import { PlayControls, ViewControls } from './transport.tsx';

/** The lab is given the sound this far to each side of the frame. */
const LAB_REACH_SECONDS = 5;

async function showInLab(handoff: LabHandoff, { take, timeline }: OpenTake, name: string): Promise<void> {
  const { audio, sampleRate, durationSeconds } = take;
  const time = Math.round(timeline.cursor.value * FRAMES_PER_SECOND) / FRAMES_PER_SECOND;
  const start = Math.max(0, Math.floor(time - LAB_REACH_SECONDS));
  const end = Math.min(durationSeconds, time + LAB_REACH_SECONDS);
  const samples = await readSamples(audio, Math.round(start * sampleRate), Math.round(end * sampleRate));
  handoff.openInLab({
    samples,
    sampleRate,
    timeSeconds: time - start,
    name: start > 0 ? `${name}, from ${formatTime(start)}` : name,
  });
}

/** The pitches that were searched for. An imported take may name a preset that this release does not know. */
function describeRange({ preset = DEFAULT_PRESET, ...own }: AnalysisOptions): string | undefined {
  const { minHz, maxHz } = { ...PRESETS[preset], ...own };
  return minHz && maxHz ? `searched ${minHz}–${maxHz} Hz` : undefined;
}

/** After a new analysis of the whole take, it is that one's method and range that are on show. */
function describeTake({ take, editing }: OpenTake): string {
  const { durationSeconds, sampleRate, frames } = take;
  const again = editing.corrections.value.filter(({ f0, options }) => options && f0.length === frames.length).at(-1);
  const options = again?.options ?? take.options;
  const range = options && describeRange(options);
  const sound = sampleRate > 0 ? `${sampleRate / 1000} kHz` : 'contour only';
  return [formatTime(durationSeconds, 2), sound, options?.method, range].filter(Boolean).join(' · ');
}

function DeleteButton({ id, name, onDeleted }: { id: string; name: string; onDeleted: () => void }) {
  const { library } = usePage();
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  function confirm() {
    dialog.current?.close();
    onDeleted();
    void library.deleteTake(id);
  }
  return (
    <>
      <button
        type="button"
        class="quiet icon-only"
        aria-label="Delete take"
        title="Delete take"
        onClick={() => dialog.current?.showModal()}
      >
        <Icon name="trash" />
      </button>
      <dialog ref={dialog} class="card takes-dialog" aria-labelledby={heading}>
        <div class="stack">
          <h2 id={heading}>Delete “{name}”?</h2>
          <p class="muted">It can be put back from Recently deleted, in Settings.</p>
          <div class="row">
            <button type="button" onClick={() => dialog.current?.close()}>
              Keep
            </button>
            <button type="button" class="danger" onClick={confirm}>
              Delete
            </button>
          </div>
        </div>
      </dialog>
    </>
  );
}

function NameField({ open: { take, typedName }, name }: { open: OpenTake; name: string }) {
  const { takeChanges } = usePage();
  const isRefused = useSignal(false);
  async function commit(typed: string) {
    isRefused.value = !(await takeChanges.changeTake(take, { name: typed.trim().slice(0, MAX_NAME_LENGTH) || name }));
    if (typedName.value === typed) typedName.value = undefined;
  }
  return (
    <>
      <input
        type="text"
        class="takes-name"
        aria-label="Take name"
        title="Rename"
        maxLength={MAX_NAME_LENGTH}
        value={typedName.value ?? name}
        onInput={({ currentTarget: { value } }) => (typedName.value = value === name ? undefined : value)}
        onChange={({ currentTarget }) => commit(currentTarget.value)}
      />
      {isRefused.value && (
        <p class="small danger" role="alert">
          The new name could not be stored, so the take keeps its old one.
        </p>
      )}
    </>
  );
}

export function Editor({ open, name, onDeleted }: { open: OpenTake; name: string; onDeleted: () => void }) {
  const { handoff } = usePage();
  const { take, player } = open;
  useEffect(() => () => player.pause(), [player]);
  const toLab = () =>
    showInLab(handoff, open, name).catch(
      () => (player.problem.value = 'The sound could not be read. Reload the page.'),
    );
  return (
    <>
      <section class="card takes-editor" aria-label="Open take">
        <div class="takes-title">
          <div>
            <NameField {...{ open, name }} />
            <p class="small muted numeric" data-testid="take-facts">
              {describeTake(open)}
              {open.editing.corrections.value.length > 0 && <b> ·&nbsp;corrected</b>}
            </p>
          </div>
          <DeleteButton id={take.id} {...{ name, onDeleted }} />
        </div>
        <PlayControls open={open} />
        {player.problem.value && <Notice tone="error">{player.problem.value}</Notice>}
        <TakePlot open={open} />
        <ViewControls open={open} />
        <Tools {...{ open, name }} />
        <div class="takes-foot">
          <p class="small muted">
            <span class="takes-touch-hint">
              Tap to place the cursor, drag to select, and use two fingers to zoom and pan.{' '}
            </span>
            <span class="takes-mouse-hint">Drag to select. Ctrl and the wheel zoom; Shift and the wheel pan. </span>
            <span class="takes-mouse-hint" id="takes-keys">
              Arrow keys move the cursor, or select with Shift. Space plays; + and − zoom.
            </span>
          </p>
          <div class="row">
            {open.hasSound && (
              <button type="button" title="See how the pitch at the cursor is found" onClick={toLab}>
                Open frame in lab
              </button>
            )}
            <a class="button" href={`#sing?take=${take.id}`}>
              Sing along
            </a>
          </div>
        </div>
      </section>
      <div class="takes-cards">
        <SelectionCard open={open} />
        <ExportCard open={open} name={name} />
        <ReferenceCard open={open} />
      </div>
    </>
  );
}
