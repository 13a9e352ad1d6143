import { useSignalEffect } from '@preact/signals';
import { STEP_SECONDS } from '../../../../formats/contours/reading.ts';
import { PRESETS } from '../../../../tracker/presets.ts';
import { droppedItems } from '../../../files/dropped.ts';
import { download } from '../../../ui/download.ts';
import { NumberField } from '../../../ui/fields.tsx';
import { FileButton } from '../../../ui/file-button.tsx';
import { Icon } from '../../../ui/icon.tsx';
import { useFileDrop } from '../../../ui/use-file-drop.ts';
import { useStateOf } from '../../../ui/use-page.ts';
import { fixed } from '../format.ts';
import type { Detectors } from '../own/detectors.ts';
import { createDetectors } from '../own/detectors.ts';
import { Table } from '../panels/table.tsx';
import type { Learn } from '../state.ts';
import { createLearn } from '../state.ts';
import { gatherFiles } from './gather-files.ts';
import type { Marking } from './marking.ts';
import { createMarking, type Report, type Terms } from './marking.ts';
import { MARK_COLUMNS, marksCsv } from './marks.ts';

const MOST_REMARKS = 50;

const terms = ({ lab }: Learn, detectors: Detectors, marking: Marking): Terms => ({
  preset: lab.preset,
  detector: detectors.current.value,
  stepSeconds: marking.stepSeconds.value,
});

function add(marking: Marking, { problem }: Learn, items: Parameters<typeof gatherFiles>[0]): void {
  gatherFiles(items).then(
    (files) => marking.add(files),
    (error: Error) => (problem.value = error.message),
  );
}

function Marks({ report: { marks, recordingCount, seconds, remarks } }: { report: Report }) {
  const { lab } = useStateOf(createLearn);
  const { minHz, maxHz } = PRESETS[lab.preset];
  const rows = marks.map(({ name, isOwn, scores }) => [
    isOwn ? <b class="learn-network">Yours: {name}</b> : name,
    ...MARK_COLUMNS.map(({ key, format }) => format(scores[key])),
  ]);
  return (
    <>
      {remarks.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable by keyboard
        <ul class="learn-remarks small" tabIndex={0} aria-label="Remarks on the files">
          {remarks.slice(0, MOST_REMARKS).map((remark) => (
            <li key={remark}>{remark}</li>
          ))}
          {remarks.length > MOST_REMARKS && <li>And {remarks.length - MOST_REMARKS} more.</li>}
        </ul>
      )}
      {rows.length > 0 && (
        <>
          <Table label="Marks" head={['Method', ...MARK_COLUMNS.map(({ label }) => label)]} rows={rows} />
          <p class="small muted" role="status">
            Marked {recordingCount} {recordingCount === 1 ? 'recording' : 'recordings'}, {fixed(seconds, 1, ' s')},
            searching {minHz}–{maxHz} Hz. A gross error is a voiced frame that is missed, or 10 Hz or more off.
          </p>
        </>
      )}
    </>
  );
}

function Progress() {
  const marking = useStateOf(createMarking);
  return <progress aria-label="Progress of the marking" value={marking.progress.value} />;
}

export function MarkCard() {
  const marking = useStateOf(createMarking);
  const learn = useStateOf(createLearn);
  const detectors = useStateOf(createDetectors);
  const isDropping = useFileDrop((transfer) => add(marking, learn, droppedItems(transfer)));
  useSignalEffect(() => {
    if (detectors.isRead.value) marking.refresh(terms(learn, detectors, marking));
  });
  const report = marking.report.value;
  const hasFiles = marking.files.value.length > 0;
  const isRunning = marking.progress.value !== undefined;
  const saveMarks = () => download(new Blob([marksCsv(report?.marks ?? [])]), 'etapitch-marks.csv');
  return (
    <section class="learn-mark" data-dropping={isDropping} aria-label="Mark homework">
      <div class="row">
        <h3>Mark on recordings</h3>
        <FileButton label="Add files" multiple primary={!hasFiles} onFiles={(items) => add(marking, learn, items)} />
        {hasFiles && !report && (
          <button
            type="button"
            onClick={() => (isRunning ? marking.cancel() : marking.run(terms(learn, detectors, marking)))}
          >
            {isRunning ? 'Cancel' : 'Mark'}
          </button>
        )}
        {!!report?.marks.length && (
          <button type="button" onClick={saveMarks}>
            <Icon name="download" />
            Save marks
          </button>
        )}
        {hasFiles && (
          <button type="button" onClick={() => marking.clear()}>
            Clear
          </button>
        )}
      </div>
      {marking.needsStep.value && (
        <NumberField
          label="Time between a reference’s lines (ms)"
          value={1000 * (marking.stepSeconds.value ?? Number.NaN)}
          min={1000 * STEP_SECONDS.min}
          max={1000 * STEP_SECONDS.max}
          onChange={(ms) => (marking.stepSeconds.value = ms / 1000)}
        />
      )}
      {isRunning && <Progress />}
      {report && <Marks report={report} />}
      {!hasFiles && (
        <p class="empty">
          Drop recordings here with their references, such as one.wav and one.csv of time and pitch. Folders and zips
          will do. Every method is marked, and your detector beside them.
        </p>
      )}
    </section>
  );
}
