import type { Signal } from '@preact/signals';
import { Segmented } from '../ui/fields.tsx';
import type { AxisUnit } from './pitch-axis.ts';

export function AxisUnitChoice({ unit }: { unit: Signal<AxisUnit> }) {
  return (
    <Segmented
      label="Pitch axis"
      value={unit.value}
      choices={[
        ['notes', 'Notes'],
        ['hz', 'Hz'],
      ]}
      onChange={(next) => (unit.value = next)}
    />
  );
}
