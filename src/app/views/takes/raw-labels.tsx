import { Switch } from '../../ui/fields.tsx';
import { useStateOf } from '../../ui/use-page.ts';
import { createTakesState } from './state.ts';

export const RawLabelsSwitch = () => {
  const { wantsRawLabels } = useStateOf(createTakesState);
  return (
    <span title="For a spreadsheet, a label such as @U is saved as '@U, so that it is not run as a formula.">
      <Switch
        label="Labels as they are, for R or Python"
        value={wantsRawLabels.value}
        onChange={(isOn) => (wantsRawLabels.value = isOn)}
      />
    </span>
  );
};
