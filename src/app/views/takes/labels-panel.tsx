import { useSignal } from '@preact/signals';
import { MAX_POINTS, type Tier } from '../../../contour/measure.ts';
import { addLabel, freeTierName } from '../../../contour/tier-edits.ts';
import { describeMisfit, writeAudacityLabels } from '../../../formats/labels.ts';
import { writeMeasuresCsv } from '../../../formats/measure-csv.ts';
import { writeTiers } from '../../../formats/praat.ts';
import { inWorker } from '../../files/in-worker.ts';
import { exportName, fileNameFor, markedName } from '../../storage/take.ts';
import { download } from '../../ui/download.ts';
import { NumberField, Select } from '../../ui/fields.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { Icon } from '../../ui/icon.tsx';
import { Notice } from '../../ui/notice.tsx';
import { singleClick } from '../../ui/single-click.ts';
import { useStateOf } from '../../ui/use-page.ts';
import { LabelTable } from './label-table.tsx';
import type { OpenTake } from './open-take.ts';
import { RawLabelsSwitch } from './raw-labels.tsx';
import { useReadings } from './readings.ts';
import { createTakesState } from './state.ts';
import { useTask } from './use-task.ts';

function TierControls({ open, tier }: { open: OpenTake; tier: Tier }) {
  const { editing } = open;
  const tiers = editing.tiers.value;
  const others = tiers.filter((other) => other !== tier);
  return (
    <>
      {others.length > 0 && (
        <Select
          label="Tier"
          value={String(tiers.indexOf(tier))}
          choices={tiers.map(({ name }, i) => [String(i), name || '(no name)'])}
          onChange={(index) => (open.tierIndex.value = Number(index))}
        />
      )}
      <details class="takes-tier-more">
        <summary class="small muted">Rename or remove “{tier.name}”</summary>
        <div class="row">
          <input
            key={tier}
            type="text"
            aria-label="Tier name"
            defaultValue={tier.name}
            onChange={({ currentTarget }) =>
              editing.replaceTier(tier, {
                ...tier,
                name: freeTierName(currentTarget.value.trim() || tier.name, others),
              })
            }
          />
          <button type="button" onClick={singleClick(() => editing.change({ tiers: others }))}>
            Remove tier
          </button>
        </div>
      </details>
    </>
  );
}

function SaveButtons({ open, tier, name }: { open: OpenTake; tier: Tier; name: string }) {
  const { editing, take } = open;
  const { showsIntensity } = useReadings(open);
  const task = useTask();
  const { pointCount, wantsRawLabels } = useStateOf(createTakesState);
  const save = (pieces: Iterable<string>, type: string, fileName: string) =>
    download(new Blob([...pieces], { type }), fileName);
  async function saveTable() {
    const intensityDb = showsIntensity() ? await open.readIntensity() : undefined;
    const options = { pointCount: pointCount.value, isRaw: wantsRawLabels.value, intensityDb };
    const table = writeMeasuresCsv(markedName(name, editing.whole), editing.frames.value, tier.labels, options);
    save(table, 'text/csv', exportName(`${name} ${tier.name}`, editing.whole, 'csv'));
  }
  const saves = {
    'Save table': () => task.run(saveTable),
    'Save TextGrid': () =>
      save(writeTiers(editing.tiers.value, take.durationSeconds), 'text/praat-textgrid', fileNameFor(name, 'TextGrid')),
    'Save for Audacity': () =>
      save(writeAudacityLabels(tier), 'text/plain', fileNameFor(`${name} ${tier.name}`, 'txt')),
  };
  return (
    <div class="row takes-saves">
      {Object.entries(saves).map(([label, onClick]) => (
        <button
          key={label}
          type="button"
          disabled={label !== 'Save TextGrid' && tier.labels.length === 0}
          onClick={onClick}
        >
          <Icon name="download" />
          {label}
        </button>
      ))}
      <NumberField
        label="Time-normalised points in the saved table"
        value={pointCount.value}
        min={0}
        max={MAX_POINTS}
        step={1}
        onChange={(count) => (pointCount.value = Math.round(count))}
      />
      <RawLabelsSwitch />
      {task.problem && <Notice tone="error">{task.problem}</Notice>}
    </div>
  );
}

export function LabelsPanel({ open, name }: { open: OpenTake; name: string }) {
  const { editing, timeline, tier } = open;
  const task = useTask();
  const text = useSignal('');
  const misfit = tier && describeMisfit([tier], open.take.durationSeconds);

  const importLabels = ([file]: File[]) =>
    task.run(async (signal) => {
      const tiers = await inWorker((tasks) => tasks.readLabels(file), signal).catch(({ message }) =>
        Promise.reject(new Error(`${file.name}: ${message}`)),
      );
      open.addTiers(tiers);
    });

  function add(event: Event) {
    event.preventDefault();
    void task.run(() => {
      const cursor = timeline.cursor.value;
      const interval = tier?.isPoints ? { start: cursor, end: cursor } : timeline.selection.value;
      if (!interval) throw new Error('First select the part to label, by dragging across the plot.');
      // A TextGrid takes an interval without text for a gap.
      const label = { ...interval, text: text.value.trim() || String((tier?.labels.length ?? 0) + 1) };
      if (tier) editing.replaceTier(tier, addLabel(tier, label));
      else open.addTiers([{ name: 'labels', labels: [label] }]);
      text.value = '';
    });
  }

  return (
    <>
      <div class="row">
        <form class="takes-add-label" onSubmit={add}>
          <input
            type="text"
            aria-label="New label"
            placeholder={tier?.isPoints ? 'Label the cursor' : 'Label the selection'}
            value={text.value}
            onInput={({ currentTarget }) => (text.value = currentTarget.value)}
          />
          <button type="submit" class="primary">
            Add label
          </button>
        </form>
        <FileButton label="Import labels" onFiles={importLabels} />
        {tier && (
          <button type="button" onClick={() => open.addTiers([{ name: 'tier', labels: [] }])}>
            New tier
          </button>
        )}
      </div>
      {task.problem && <Notice tone="error">{task.problem}</Notice>}
      {misfit && <Notice tone="warning">{misfit}</Notice>}
      {tier ? (
        <>
          <div class="takes-tier">
            <TierControls {...{ open, tier }} />
          </div>
          <LabelTable {...{ open, tier }} onEdit={(edit) => task.run(() => editing.replaceTier(tier, edit()))} />
          <SaveButtons {...{ open, tier, name }} />
        </>
      ) : (
        <p class="small muted">
          Select a word or a note and name it, or import labels from Praat, ELAN or Audacity. Each one is measured.
        </p>
      )}
    </>
  );
}
