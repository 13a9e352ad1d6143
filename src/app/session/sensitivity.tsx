import { Select } from '../ui/fields.tsx';
import { analysisOptions, setMethodSettings } from './analysis.ts';
import { CATALOGUE } from './method-catalogue.ts';

/** How far each moves the voicing threshold from its default: towards its top, or if negative towards its bottom. */
const STEPS = [
  [0.6, 'Lowest: very noisy'],
  [0.3, 'Low: noisy room'],
  [0, 'Normal'],
  [-0.4, 'High: soft voice'],
  [-0.7, 'Highest: very soft'],
] as const;

/** The present method's voicing threshold, in plain words. */
export function SensitivityChoice() {
  const { method, settings } = analysisOptions.value;
  const spec = CATALOGUE[method].settings.threshold;
  if (spec?.kind !== 'number') return null;
  const choices = STEPS.map(([share, words]): [string, string] => {
    const room = share > 0 ? spec.max - spec.default : spec.default - spec.min;
    return [String(Number((spec.default + share * room).toFixed(3))), words];
  });
  const value = String(settings.threshold ?? spec.default);
  if (!choices.some(([each]) => each === value)) choices.push([value, `Threshold ${value}`]);
  const choose = (text: string) => {
    const { threshold: _, ...others } = settings;
    setMethodSettings(Number(text) === spec.default ? others : { ...others, threshold: Number(text) });
  };
  return <Select label="Sensitivity" {...{ value, choices }} onChange={choose} />;
}
