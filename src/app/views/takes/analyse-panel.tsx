import { useSignal } from '@preact/signals';
import { proxy } from 'comlink';
import { isSpared } from '../../../contour/corrections.ts';
import type { MethodName } from '../../../methods/table.ts';
import { FULL_RANGE, rangeOf } from '../../../tracker/presets.ts';
import { inWorker } from '../../files/in-worker.ts';
import { CATALOGUE, METHOD_NAMES } from '../../session/method-catalogue.ts';
import { NumberField, Select, Switch } from '../../ui/fields.tsx';
import { Notice } from '../../ui/notice.tsx';
import { usePage } from '../../ui/use-page.ts';
import type { OpenTake } from './open-take.ts';
import { useTask } from './use-task.ts';

const LIMITS = { min: FULL_RANGE.minHz, max: FULL_RANGE.maxHz };

export function AnalysePanel({ open }: { open: OpenTake }) {
  const { analysis } = usePage();
  const { take, editing, span } = open;
  const chosen = useSignal(
    open.lastAnalysis ?? {
      method: analysis.options.peek().method,
      ...rangeOf(analysis.options.peek()),
      smooth: true,
    },
  );
  const keepsCorrections = useSignal(true);
  const share = useSignal(0);
  const task = useTask();
  const { method, minHz, maxHz, smooth } = chosen.value;
  const choose = (changes: Partial<typeof chosen.value>) =>
    (open.lastAnalysis = chosen.value = { ...chosen.value, ...changes });

  const hasCorrections = editing.corrections.value.some((other) => isSpared(other, span, take.frames.length));

  const analyse = () =>
    task.run(async (signal) => {
      if (minHz >= maxHz) throw new Error('The floor must be under the ceiling. Change one of them.');
      if (span.to <= span.from) throw new Error('The selection is too short to analyse. Select a longer part.');
      share.value = 0;
      const current = analysis.options.value;
      const options = { ...chosen.value, ...(method === current.method && { settings: current.settings }) };
      const recording = { audio: take.audio, sampleRate: take.sampleRate };
      const onProgress = proxy((done: number) => (share.value = done));
      const found = await inWorker((tasks) => tasks.analyseAgain(recording, span, options, onProgress), signal);
      if (keepsCorrections.value) editing.analyse(found);
      else editing.correct(found);
    });

  return (
    <>
      <div class="takes-fields">
        <Select<MethodName>
          label="Method"
          value={method}
          choices={METHOD_NAMES.map((name) => [name, CATALOGUE[name].label])}
          onChange={(next) => choose({ method: next })}
        />
        <NumberField label="Floor (Hz)" value={minHz} {...LIMITS} onChange={(hz) => choose({ minHz: hz })} />
        <NumberField label="Ceiling (Hz)" value={maxHz} {...LIMITS} onChange={(hz) => choose({ maxHz: hz })} />
      </div>
      <div class="row">
        <button type="button" class={task.isBusy ? '' : 'primary'} onClick={task.isBusy ? task.cancel : analyse}>
          {task.isBusy ? 'Cancel' : open.timeline.selection.value ? 'Analyse the selection' : 'Analyse the whole take'}
        </button>
        <Switch label="Whole-recording search" value={smooth} onChange={(on) => choose({ smooth: on })} />
        {hasCorrections && (
          <Switch
            label="Keep my corrections"
            value={keepsCorrections.value}
            onChange={(on) => (keepsCorrections.value = on)}
          />
        )}
        {task.isBusy && <progress aria-label="Analysis" value={share.value} />}
      </div>
      <p class="small muted">
        The whole-recording search also listens to what follows each moment, which mends many slips. The first analysis
        is kept, and shows in grey.
      </p>
      {task.problem && <Notice tone="error">{task.problem}</Notice>}
    </>
  );
}
