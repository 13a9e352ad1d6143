import { useSignal } from '@preact/signals';
import { Select } from '../ui/fields.tsx';
import { Icon } from '../ui/icon.tsx';
import { Notice } from '../ui/notice.tsx';
import { usePage } from '../ui/use-page.ts';
import type { PlotHandle } from './plot-handle.ts';
import type { PictureFormat } from './slide.ts';

/** Saves any plot of the open view. Plots that share a title are saved together. */
export function SavePlot({ first = '' }: { first?: string }) {
  const { appearance, plots } = usePage();
  const chosen = useSignal(first);
  const problem = useSignal('');
  const titles = [...new Set(plots.open.value.map(({ title }) => title))];
  if (titles.length === 0) return null;
  const title = titles.includes(chosen.value) ? chosen.value : titles[0];
  const save = async (format: PictureFormat) => {
    problem.value = '';
    try {
      const { saveSlide } = await import('./slide.ts');
      const topOf = ({ uplot }: PlotHandle) => uplot?.root.getBoundingClientRect().top ?? 0;
      const handles = plots.open.value.filter((handle) => handle.title === title);
      await saveSlide(
        appearance,
        format,
        title,
        handles.sort((a, b) => topOf(a) - topOf(b)),
      );
    } catch (error) {
      problem.value = (error as Error).message;
    }
  };
  return (
    <div class="field save-plot">
      <Select
        label="Save a plot for a slide"
        value={title}
        choices={titles.map((each) => [each, each])}
        onChange={(next) => (chosen.value = next)}
      />
      <div class="row">
        {(['svg', 'png'] as const).map((format) => (
          <button key={format} type="button" onClick={() => save(format)}>
            <Icon name="download" />
            Save as {format.toUpperCase()}
          </button>
        ))}
      </div>
      {problem.value && <Notice tone="error">{problem.value}</Notice>}
    </div>
  );
}
