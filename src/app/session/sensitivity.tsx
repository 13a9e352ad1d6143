import { batch } from '@preact/signals';
import type { MethodName } from '../../methods/table.ts';
import { Select } from '../ui/fields.tsx';
import { usePage } from '../ui/use-page.ts';
import type { AnalysisChoice } from './analysis.ts';
import { CATALOGUE } from './method-catalogue.ts';

/** How far each moves the voicing threshold from its default: towards its top, or if negative towards its bottom. */
const STEPS = [
  [0.6, 'Lowest: very noisy'],
  [0.3, 'Low: noisy room'],
  [0, 'Normal'],
  [-0.4, 'High: soft voice'],
  [-0.7, 'Highest: very soft'],
] as const;

/** The present method's threshold at each step, and the step that it is on: −1 for a threshold of the user's own. */
function readSteps(analysis: AnalysisChoice) {
  const { method, settings } = analysis.options.value;
  const spec = CATALOGUE[method].settings.threshold;
  if (spec?.kind !== 'number') return undefined;
  const thresholds = STEPS.map(([share]) => {
    const room = share > 0 ? spec.max - spec.default : spec.default - spec.min;
    return Number((spec.default + share * room).toFixed(3));
  });
  const threshold = Number(settings.threshold ?? spec.default);
  const setThreshold = (next: number) => {
    const { threshold: _, ...others } = settings;
    if (next !== threshold) analysis.setMethodSettings(next === spec.default ? others : { ...others, threshold: next });
  };
  return { thresholds, threshold, step: thresholds.indexOf(threshold), setThreshold };
}

/** The sensitivity belongs to the room, so it goes along. A threshold that was typed for a method stays with it. */
export function chooseMethod(analysis: AnalysisChoice, name: MethodName): void {
  const step = readSteps(analysis)?.step ?? -1;
  batch(() => {
    analysis.method.value = name;
    const steps = readSteps(analysis);
    if (steps && steps.step >= 0 && step >= 0) steps.setThreshold(steps.thresholds[step]);
  });
}

/** The present method's voicing threshold, in plain words. */
export function SensitivityChoice() {
  const { analysis } = usePage();
  const steps = readSteps(analysis);
  if (!steps) return null;
  const value = String(steps.threshold);
  const choices = STEPS.map(([, words], i): [string, string] => [String(steps.thresholds[i]), words]);
  if (steps.step < 0) choices.push([value, `Threshold ${value}`]);
  return <Select label="Sensitivity" {...{ value, choices }} onChange={(text) => steps.setThreshold(Number(text))} />;
}
