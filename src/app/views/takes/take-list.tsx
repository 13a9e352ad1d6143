import { useSignal } from '@preact/signals';
import { FORMAT_NAMES, FORMATS } from '../../../formats/table.ts';
import type { SeveralFormat } from '../../files/export-several.ts';
import type { Library } from '../../storage/library.ts';
import { formatTime, TAKE_VERSION, type TakeInfo } from '../../storage/take.ts';
import { Select, Switch } from '../../ui/fields.tsx';
import { Notice } from '../../ui/notice.tsx';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import { findTakes, ORDERS, type Order } from './find-takes.ts';
import { RawLabelsSwitch } from './raw-labels.tsx';
import { createTakesState } from './state.ts';
import { useTask } from './use-task.ts';

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

const SEVERAL_FORMATS: [SeveralFormat, string][] = [
  ...FORMAT_NAMES.map((name): [SeveralFormat, string] => [name, FORMATS[name].label]),
  ['wav', 'WAV'],
  ['measures', 'One table of measures'],
];

function remark(library: Library, take: TakeInfo): string | undefined {
  if (library.unsavedTakes.value.includes(take)) return 'not stored';
  if (take.version > TAKE_VERSION) return 'needs a newer etapitch';
  return take.isFinished ? undefined : 'unfinished';
}

function ExportSeveral({ ids }: { ids: readonly string[] }) {
  const page = usePage();
  const { wantsRawLabels, wantsIntensity } = useStateOf(createTakesState);
  const format = useSignal<SeveralFormat>('csv');
  const tier = useSignal('');
  const task = useTask();
  const counted = `${ids.length} ${ids.length === 1 ? 'take' : 'takes'}`;
  const save = () =>
    task.run(async () =>
      (await import('../../files/export-several.ts')).exportSeveral(page, ids, format.value, {
        tier: tier.value.trim(),
        isRaw: wantsRawLabels.value,
        withIntensity: wantsIntensity.value,
      }),
    );
  return (
    <>
      <Select
        label="Format"
        value={format.value}
        choices={SEVERAL_FORMATS}
        onChange={(next) => (format.value = next)}
      />
      {format.value === 'measures' && (
        <>
          <label class="field">
            <span class="field-label">Tier to measure</span>
            <input
              type="text"
              placeholder="Each take’s first"
              value={tier.value}
              onInput={({ currentTarget }) => (tier.value = currentTarget.value)}
            />
          </label>
          <RawLabelsSwitch />
        </>
      )}
      <button type="button" class="primary" disabled={ids.length === 0 || task.isBusy} onClick={save}>
        {task.isBusy ? 'Writing…' : ids.length === 0 ? 'Tick some takes' : `Export ${counted}`}
      </button>
      {task.problem && <Notice tone="error">{task.problem}</Notice>}
    </>
  );
}

interface TakeListProps {
  listed: readonly TakeInfo[];
  openId: string | undefined;
  onOpen: () => void;
}

export function TakeList({ listed, openId, onOpen }: TakeListProps) {
  const { library } = usePage();
  const { search, order } = useStateOf(createTakesState);
  /** Undefined unless several are being chosen. */
  const picked = useSignal<readonly string[] | undefined>(undefined);
  const hasSeveral = listed.length > 1;
  const found = findTakes(listed, hasSeveral ? search.value : '', order.value);
  const picks = hasSeveral ? picked.value : undefined;
  const isPicked = ({ id }: TakeInfo) => picks?.includes(id);
  const pickedIds = findTakes(listed.filter(isPicked), '', order.value).map(({ id }) => id);
  const hiddenCount = pickedIds.length - found.filter(isPicked).length;
  const pick = (ids: string[], isOn: boolean) =>
    (picked.value = [...(picks ?? []).filter((id) => !ids.includes(id)), ...(isOn ? ids : [])]);
  return (
    <nav class="card takes-list" aria-labelledby="takes-list-heading">
      <div class="takes-list-head">
        <h2 id="takes-list-heading">Your takes</h2>
        {hasSeveral && (
          <button type="button" class="quiet small" onClick={() => (picked.value = picks ? undefined : [])}>
            {picks ? 'Done' : 'Export several'}
          </button>
        )}
      </div>
      {listed.length === 0 && (
        <p class="small muted">
          None yet. They are kept in this browser, and never leave it. Settings can back them up.
        </p>
      )}
      {hasSeveral && (
        <div class="takes-find">
          <input
            type="search"
            aria-label="Search takes"
            placeholder="Search"
            value={search.value}
            onInput={({ currentTarget }) => (search.value = currentTarget.value)}
          />
          <select
            aria-label="Sort by"
            value={order.value}
            onChange={({ currentTarget }) => (order.value = currentTarget.value as Order)}
          >
            {Object.entries(ORDERS).map(([key, { label }]) => (
              <option key={key} value={key}>
                {label}
              </option>
            ))}
          </select>
        </div>
      )}
      {hasSeveral && found.length === 0 && <p class="small muted">No take has that in its name.</p>}
      {picks && found.length > 0 && (
        <Switch
          label="All"
          value={found.every(isPicked)}
          onChange={(isOn) =>
            pick(
              found.map(({ id }) => id),
              isOn,
            )
          }
        />
      )}
      <ul>
        {found.map((take) => (
          <li key={take.id}>
            {picks && (
              <input
                type="checkbox"
                aria-label={take.name}
                checked={picks.includes(take.id)}
                onChange={({ currentTarget }) => pick([take.id], currentTarget.checked)}
              />
            )}
            <a href={`#takes?id=${take.id}`} aria-current={take.id === openId ? 'true' : undefined} onClick={onOpen}>
              <b>{take.name}</b>
              <span class="small numeric">{formatTime(Math.max(1, take.durationSeconds))}</span>
              <span class="small">
                {dates.format(take.createdAt)}
                {remark(library, take) && <em class="danger"> · {remark(library, take)}</em>}
              </span>
            </a>
          </li>
        ))}
      </ul>
      {hiddenCount > 0 && <p class="small muted">Also ticked: {hiddenCount} that the search hides.</p>}
      {picks && <ExportSeveral ids={pickedIds} />}
    </nav>
  );
}
