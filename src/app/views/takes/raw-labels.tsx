import { Switch } from '../../ui/fields.tsx';
import { remembered } from '../../ui/remembered.ts';

/** As `measure --raw`. */
export const wantsRawLabels = remembered('takes-raw-labels', false, (value) => typeof value === 'boolean');

export const RawLabelsSwitch = () => (
  <span title="For a spreadsheet, a label such as @U is saved as '@U, so that it is not run as a formula.">
    <Switch
      label="Labels as they are, for R or Python"
      value={wantsRawLabels.value}
      onChange={(isOn) => (wantsRawLabels.value = isOn)}
    />
  </span>
);
