import { computed, useSignal } from '@preact/signals';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { measureIntensity } from '../../../contour/intensity.ts';
import { type Label, type Measures, measureInterval, type Tier } from '../../../contour/measure.ts';
import { moveBoundary, removeLabel, renameLabel, type Side } from '../../../contour/tier-edits.ts';
import { fixed } from '../../../formats/csv.ts';
import { Icon } from '../../ui/icon.tsx';
import { singleClick } from '../../ui/single-click.ts';
import { percent } from './figures.tsx';
import type { OpenTake } from './open-take.ts';
import { decibels, useReadings } from './readings.ts';

const MAX_ROWS = 100;
const MAX_TEXT_LINES = 4;

const COLUMNS: [heading: string, unit: string, cell: (found: Measures, label: Label) => string][] = [
  ['Median', 'Hz', ({ medianHz }) => fixed(medianHz, 1)],
  ['Mean', 'Hz', ({ meanHz }) => fixed(meanHz, 1)],
  ['Min', 'Hz', ({ minHz }) => fixed(minHz, 1)],
  ['Max', 'Hz', ({ maxHz }) => fixed(maxHz, 1)],
  ['SD', 'st', ({ spreadSemitones }) => fixed(spreadSemitones, 2)],
  ['Slope', 'st/s', ({ slopeSemitonesPerSecond }) => fixed(slopeSemitonesPerSecond, 1).replace('-', '−')],
  ['Voiced', '', ({ voicedShare }) => percent(voicedShare)],
  ['Length', 's', (_, { start, end }) => fixed(end - start, 3)],
];

type TextEvent = { currentTarget: { value: string } };

interface TableProps {
  open: OpenTake;
  tier: Tier;
  /** `edit` gives the new tier, or throws. */
  onEdit: (edit: () => Tier) => unknown;
}

/** Scrolls the table alone: `scrollIntoView` would move the page away from the plot. */
function reveal(row: HTMLTableRowElement): void {
  const box = row.closest('.takes-table') as HTMLElement;
  const { top, bottom, height } = row.getBoundingClientRect();
  const shown = box.getBoundingClientRect();
  const headHeight = box.querySelector('thead')?.offsetHeight ?? 0;
  if (top < shown.top + headHeight || bottom > shown.bottom) box.scrollTop += top - shown.top - headHeight - height;
}

function Row({ open, tier, label, onEdit }: TableProps & { label: Label }) {
  const { editing, timeline } = open;
  const frames = editing.frames.value;
  const found = useMemo(() => measureInterval(frames, label), [frames, label]);
  const { showsIntensity, shownIntensityDb } = useReadings(open);
  const intensityDb = shownIntensityDb();
  const meanDb = useMemo(() => intensityDb && measureIntensity(intensityDb, label)?.meanDb, [intensityDb, label]);
  const draft = useSignal<string | undefined>(undefined);
  const row = useRef<HTMLTableRowElement>(null);
  const isSelected = useMemo(() => computed(() => open.isSelected(label)), [open, label]).value;
  useEffect(() => {
    if (isSelected && row.current) reveal(row.current);
  }, [isSelected]);

  function move(side: Side, input: HTMLInputElement) {
    const seconds = input.valueAsNumber;
    // A time that is refused must not stay in the field.
    input.value = fixed(label[side], 3);
    onEdit(() => {
      if (seconds >= 0 && seconds <= timeline.extent.end + 0.0005) return moveBoundary(tier, label, side, seconds);
      throw new RangeError(`Enter a time from 0 to ${fixed(timeline.extent.end, 3)} s.`);
    });
  }

  // An <input> would join the lines of a label that has several.
  const lineCount = label.text.split(/\r\n?|\n/).length;
  const text = {
    'aria-label': `Text of ${label.text}`,
    value: draft.value ?? label.text,
    onInput: ({ currentTarget }: TextEvent) => (draft.value = currentTarget.value),
    onFocus: () => open.select(label),
    onChange({ currentTarget: { value } }: TextEvent) {
      draft.value = undefined;
      onEdit(() => renameLabel(tier, label, value));
    },
  };

  return (
    <tr ref={row} aria-current={isSelected || undefined}>
      <th scope="row">
        {lineCount > 1 ? (
          <textarea rows={Math.min(MAX_TEXT_LINES, lineCount)} {...text} />
        ) : (
          <input type="text" {...text} />
        )}
      </th>
      {(['start', 'end'] as const).map((side) => (
        <td key={side}>
          <input
            type="number"
            step="any"
            aria-label={`${side === 'start' ? 'Start' : 'End'} of ${label.text}`}
            value={fixed(label[side], 3)}
            onChange={({ currentTarget }) => move(side, currentTarget)}
          />
        </td>
      ))}
      {COLUMNS.map(([heading, , cell]) => (
        <td key={heading}>{cell(found, label) || '–'}</td>
      ))}
      {showsIntensity() && <td>{decibels(meanDb) || '–'}</td>}
      <td>
        <button
          type="button"
          class="quiet icon-only"
          aria-label={`Remove ${label.text}`}
          onClick={singleClick(() => onEdit(() => removeLabel(tier, label)))}
        >
          <Icon name="close" />
        </button>
      </td>
    </tr>
  );
}

/** The labels that are in view on the plot, with what `etapitch measure` gives for each. */
export function LabelTable(props: TableProps) {
  const { showsIntensity } = useReadings(props.open);
  const { labels } = props.tier;
  const { shown, canZoomOut } = props.open.timeline;
  const inView = [...labels.entries()].filter(
    ([, { start, end }]) => !canZoomOut || (end >= shown.value.start && start <= shown.value.end),
  );
  const rows = inView.slice(0, MAX_ROWS);
  if (labels.length === 0) return <p class="small muted">This tier has no labels yet.</p>;
  return (
    <>
      <div class="takes-table">
        <table class="numeric" aria-label="Measures">
          <thead>
            <tr>
              {[
                ['Label', ''],
                ['Start', 's'],
                ['End', 's'],
                ...COLUMNS,
                ...(showsIntensity() ? [['Intensity', 'dB']] : []),
              ].map(([heading, unit]) => (
                <th key={heading} scope="col">
                  {heading} <span class="muted">{unit}</span>
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {rows.map(([index, label]) => (
              <Row key={index} {...props} label={label} />
            ))}
          </tbody>
        </table>
      </div>
      <p class="small muted">
        Click a label to select its sound, or drag its ends under the plot. SD is the standard deviation, and st is
        semitones.
        {rows.length < labels.length &&
          ` These are ${rows.length} of ${labels.length}: the table follows the plot as you zoom and pan.`}
      </p>
    </>
  );
}
