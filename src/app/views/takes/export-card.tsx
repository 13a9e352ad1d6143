import { useSignal } from '@preact/signals';
import { FORMAT_NAMES, FORMATS } from '../../../formats/table.ts';
import { exportAnalysis, exportTake } from '../../files/export.ts';
import { saveSlide } from '../../plot/slide.ts';
import { exportName } from '../../storage/take.ts';
import { Icon } from '../../ui/icon.tsx';
import { Notice } from '../../ui/notice.tsx';
import { usePage } from '../../ui/use-page.ts';
import type { OpenTake } from './open-take.ts';
import { useReadings } from './readings.ts';

export function ExportCard({ open, name }: { open: OpenTake; name: string }) {
  const { appearance, tuning } = usePage();
  const problem = useSignal<string | undefined>(undefined);
  const busy = useSignal<string | undefined>(undefined);
  const take = { ...open.take, name, whole: open.editing.whole };
  const withIntensity = useReadings(open).showsIntensity();
  const offered = FORMAT_NAMES.filter((format) => format !== 'intensity' || withIntensity);
  const exports: [string, () => Promise<void>][] = offered.map((format) => [
    FORMATS[format].label,
    () => exportAnalysis(tuning, take, format, { withIntensity }),
  ]);
  if (open.hasSound) exports.push(['WAV', () => exportTake(tuning, take)]);
  for (const format of ['svg', 'png'] as const) {
    const fileName = exportName(name, take.whole, format);
    exports.push([format.toUpperCase(), () => saveSlide(appearance, format, name, [open.plot], { fileName })]);
  }

  async function run(label: string, save: () => Promise<void>) {
    problem.value = undefined;
    busy.value = label;
    await save().catch(({ message }) => (problem.value = message));
    if (busy.value === label) busy.value = undefined;
  }

  return (
    <section class="card stack" aria-labelledby="takes-export-heading">
      <div class="takes-export-head">
        <h2 id="takes-export-heading">Export</h2>
        <p class="small muted" role="status">
          {busy.value && `Writing ${busy.value}…`}
        </p>
      </div>
      <div class="row">
        {exports.map(([label, save]) => (
          <button key={label} type="button" onClick={() => run(label, save)}>
            <Icon name="download" />
            {label}
          </button>
        ))}
      </div>
      <p class="small muted">
        SVG and PNG are the plot, sized for a slide. The others hold the whole take; JSON can be opened here again.
        {withIntensity && ' While Intensity is on, the CSV has a column for it.'}
        {open.editing.corrections.value.length > 0 && ' Each says that the contour is corrected.'}
      </p>
      {problem.value && <Notice tone="error">{problem.value}</Notice>}
    </section>
  );
}
