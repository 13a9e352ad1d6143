import { useSignal } from '@preact/signals';
import {
  accuracyOf,
  addConfusions,
  type Confusion,
  crossValidate,
  dealFolds,
  MIN_EXAMPLES_PER_TONE,
  type TrainingPlan,
  trainToneModel,
} from '../../../contour/tones/training.ts';
import { writeToneModel } from '../../../formats/tone-model.ts';
import { download } from '../../ui/download.ts';
import { Switch } from '../../ui/fields.tsx';
import { Icon } from '../../ui/icon.tsx';
import { useStateOf } from '../../ui/use-page.ts';
import { ConfusionTable } from './confusion-table.tsx';
import type { Languages } from './library.ts';
import { createLanguages } from './library.ts';
import type { Messages } from './messages.tsx';
import { createMessages } from './messages.tsx';
import { edited, examplesOf, type ToneSet, tonesToTrain, toSaved } from './tone-set.ts';
import { toneTitle } from './verdict.tsx';

const letThePagePaint = () => new Promise((resolve) => setTimeout(resolve));

async function train({ changeSet }: Languages, set: ToneSet): Promise<void> {
  const { name, usesHeight } = set;
  const tones = tonesToTrain(set);
  // An earlier release could leave an example without its tone.
  const examples = set.examples.filter(({ tone }) => tones.some(({ label }) => label === tone));
  const plan: TrainingPlan = { name, tones, features: usesHeight ? 'shape-and-height' : 'shape' };
  const confusions: Confusion[] = [];
  await letThePagePaint();
  for (const confusion of crossValidate(dealFolds(examples), plan)) {
    confusions.push(confusion);
    await letThePagePaint();
  }
  const model = trainToneModel(examples, plan);
  const inputs = (of: ToneSet) => JSON.stringify([of.tones, of.examples, of.usesHeight]);
  const confusion = addConfusions(confusions);
  changeSet(set.id, (now) => ({ ...now, model, confusion, isStale: inputs(now) !== inputs(set) }));
}

function save({ tell }: Messages, set: ToneSet): void {
  if (!set.model) return;
  const saved = toSaved(set, set.model);
  download(new Blob([writeToneModel(saved)], { type: 'application/json' }), `${set.name}.tones.json`);
  const leftOut = set.tones.filter(({ label }) =>
    examplesOf(set, label).some((each) => !saved.examples.includes(each)),
  );
  if (leftOut.length === 0) return;
  const titles = leftOut.map(({ label }) => toneTitle(label)).join(', ');
  tell(
    'warning',
    `The file lacks the examples of ${titles}, which the model does not know yet. Train, then save again.`,
  );
}

function describe({ model, confusion, isStale }: ToneSet, lacking: readonly string[]): string {
  const needed = `Training needs at least ${MIN_EXAMPLES_PER_TONE} examples of each tone. Add more of: ${lacking.join(', ')}.`;
  if (!model) return lacking.length > 0 ? needed : 'Ready to train.';
  if (isStale) return lacking.length > 0 ? needed : 'Train again to use your changes.';
  if (!confusion) return 'A model is ready for practice. Train to replace it with one made from the examples here.';
  const { right, total } = accuracyOf(confusion);
  return `Trained, and ready for practice. In cross-validation ${right} of ${total} were right.`;
}

export function ModelCard({ set }: { set: ToneSet }) {
  const languages = useStateOf(createLanguages);
  const { changeSet } = languages;
  const messages = useStateOf(createMessages);
  const { tell } = messages;
  const busy = useSignal(false);
  const { model, confusion } = set;
  const lacking = set.tones
    .filter(({ label }) => examplesOf(set, label).length < MIN_EXAMPLES_PER_TONE)
    .map(({ label }) => toneTitle(label));
  const start = () => {
    if (busy.peek()) return;
    busy.value = true;
    train(languages, set)
      .catch(({ message }) => tell('error', `Training failed. ${message}`))
      .finally(() => (busy.value = false));
  };
  return (
    <section class="card stack tones-model" aria-labelledby="tones-model-heading">
      <h2 id="tones-model-heading">Model</h2>
      <div>
        <Switch
          label="Use the height of the voice"
          value={set.usesHeight}
          onChange={(usesHeight) => changeSet(set.id, (now) => edited(now, { usesHeight }))}
        />
        <p class="small muted">
          Height tells level tones apart, but ties the model to one voice. Turn it off to share.
        </p>
      </div>
      <div class="row">
        <button type="button" class="primary" disabled={lacking.length > 0} onClick={start}>
          Train and test
        </button>
        <button type="button" disabled={!model} onClick={() => save(messages, set)}>
          <Icon name="download" />
          Save the model
        </button>
      </div>
      <p role="status" data-testid="training">
        {busy.value ? 'Training…' : describe(set, lacking)}
      </p>
      {model && confusion && <ConfusionTable labels={model.tones.map(({ label }) => label)} confusion={confusion} />}
    </section>
  );
}
