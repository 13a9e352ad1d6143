import './own.css';
import { useComputed } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';
import { download } from '../../../ui/download.ts';
import { FileButton } from '../../../ui/file-button.tsx';
import { Icon } from '../../../ui/icon.tsx';
import { useStateOf } from '../../../ui/use-page.ts';
import { NoSound } from '../sound-card.tsx';
import type { Learn } from '../state.ts';
import { createLearn } from '../state.ts';
import { describeCodeError } from './code-error.ts';
import type { Detectors } from './detectors.ts';
import { createDetectors } from './detectors.ts';
import { Editor } from './editor.tsx';
import { OwnFigures, shownAnswer } from './own-figures.tsx';
import { type OwnRun, useOwnRun } from './own-run.ts';

const HELP = 'detect gets the paper’s frame every 10 ms. Return Hz, 0 for unvoiced, or { f0, confidence, curve }.';

function open(detectors: Detectors, { problem }: Learn, [file]: File[]): void {
  detectors.open(file).catch((error: Error) => (problem.value = `${file.name}: ${error.message}`));
}

function save(detectors: Detectors): void {
  const { code, name } = detectors.current.peek();
  download(new Blob([code], { type: 'text/javascript' }), name);
}

function Actions({ run }: { run: OwnRun }) {
  const detectors = useStateOf(createDetectors);
  const learn = useStateOf(createLearn);
  const stored = detectors.all.value;
  return (
    <div class="learn-code-actions">
      <button type="button" class="primary" title="Ctrl+Enter or ⌘Enter" onClick={() => run.restart()}>
        <Icon name="play" />
        Run
      </button>
      {stored.length > 1 && (
        <select
          aria-label="Detector"
          value={detectors.current.value.id}
          onChange={(event) => detectors.choose(event.currentTarget.value)}
        >
          {stored.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      )}
      <span />
      {stored.length > 0 && (
        <button type="button" title="Start another detector, and keep this one" onClick={() => detectors.add()}>
          New
        </button>
      )}
      <FileButton label="Open code" accept=".js,.mjs" onFiles={(files) => open(detectors, learn, files)} />
      <button type="button" onClick={() => save(detectors)}>
        <Icon name="download" />
        Save code
      </button>
      {stored.length > 0 && (
        <button
          type="button"
          aria-label="Delete this detector"
          title="Delete this detector"
          onClick={() => detectors.remove()}
        >
          <Icon name="trash" />
        </button>
      )}
    </div>
  );
}

function Report({ run }: { run: OwnRun }) {
  const detectors = useStateOf(createDetectors);
  const learn = useStateOf(createLearn);
  const error = run.error.value;
  const isStale = useComputed(() => run.code.value !== detectors.current.value.code).value;
  const logged = useComputed(() => shownAnswer(learn, run)?.logged.join('\n') ?? '').value;
  const status = isStale ? 'The code has changed. Press Run, or Ctrl+Enter.' : run.isBusy.value ? 'Running…' : HELP;
  return (
    <div class="learn-code-report small">
      {error ? (
        <p key="error" class="danger" role="alert">
          {describeCodeError(error)}
        </p>
      ) : (
        <p class="muted" data-testid="code-status">
          {status}
        </p>
      )}
      {logged && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable by keyboard
        <pre tabIndex={0} title="What console.log was given in this frame" data-testid="logged">
          {logged}
        </pre>
      )}
    </div>
  );
}

export function CodePanel() {
  const { hasFrames } = useStateOf(createLearn);
  const run = useOwnRun();
  const { isRead, current, comparedChoice } = useStateOf(createDetectors);
  const id = useComputed(() => current.value.id).value;
  useLayoutEffect(() => {
    comparedChoice.value = true;
  }, []);
  if (!isRead.value) return null;
  return (
    <div class="learn-code">
      <Actions run={run} />
      <Editor key={id} run={run} />
      <Report run={run} />
      {hasFrames.value ? <OwnFigures run={run} /> : <NoSound />}
    </div>
  );
}
