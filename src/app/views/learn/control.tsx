import { PAPERS_GEOMETRY } from '../../../methods/geometry.ts';
import { capitalise } from '../../ui/capitalise.ts';
import { Segmented, Select, Slider, Switch } from '../../ui/fields.tsx';
import { useStateOf } from '../../ui/use-page.ts';
import { fixed } from './format.ts';
import { FIELDS, type FieldName } from './model/state.ts';
import { createLearn } from './state.ts';

const MOST_SEGMENTS = 5;

function LagSlider() {
  const { lagStepMs, setLab, lag, maxLag } = useStateOf(createLearn);
  const format = (samples: number) => fixed(samples * lagStepMs.value, lagStepMs.value < 0.1 ? 2 : 1, ' ms');
  const onChange = (samples: number) => setLab({ lag: samples });
  return <Slider label={FIELDS.lag.label} value={lag.value} min={0} max={maxLag.value} {...{ format, onChange }} />;
}

/** In powers of two, as in the paper's figure 2. */
function KSlider() {
  const { setLab, lab } = useStateOf(createLearn);
  const format = (power: number) => String(Math.round(2 ** power));
  const onChange = (power: number) => setLab({ k: 2 ** power });
  return <Slider label="k" value={Math.log2(lab.k)} min={0} max={Math.log2(FIELDS.k.max)} {...{ format, onChange }} />;
}

function FrameLengthSlider() {
  const { setLab, lab } = useStateOf(createLearn);
  const { label, min, max, step } = FIELDS.frameSamples;
  const format = (samples: number) => fixed((1000 * samples) / PAPERS_GEOMETRY.rateHz, 1, ' ms');
  const onChange = (frameSamples: number) => setLab({ frameSamples });
  return <Slider {...{ label, min, max, step, format, onChange }} value={lab.frameSamples} />;
}

/** The control for one of the lab's settings. */
export function Control({ name }: { name: FieldName }) {
  const { setLab, lab } = useStateOf(createLearn);
  if (name === 'lag') return <LagSlider />;
  if (name === 'k') return <KSlider />;
  if (name === 'frameSamples') return <FrameLengthSlider />;
  const field = FIELDS[name];
  const shared = { label: field.label, onChange: (value: unknown) => setLab({ [name]: value }) };
  if (field.kind === 'switch') return <Switch {...shared} value={lab[name] as boolean} />;
  if (field.kind === 'number') {
    const { min, max, step, unit } = field;
    const format = (value: number) => `${value}${unit}`.replace('-', '−');
    return <Slider {...shared} {...{ min, max, step, format }} value={lab[name] as number} />;
  }
  const isSymbol = name === 'vowel' || name === 'stages';
  const choices = field.choices.map((choice) => [choice, isSymbol ? choice : capitalise(choice)] as const);
  const Chooser = choices.length > MOST_SEGMENTS ? Select : Segmented;
  return <Chooser {...shared} choices={choices} value={lab[name] as string} showLabel />;
}
