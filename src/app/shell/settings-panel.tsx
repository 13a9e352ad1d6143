import { batch } from '@preact/signals';
import { useState } from 'preact/hooks';
import { FULL_RANGE, PRESET_NAMES, type PresetName } from '../../tracker/presets.ts';
import { SavePlot } from '../plot/save-plot.tsx';
import { NARROWEST_RATIO } from '../session/analysis.ts';
import { DevicePicker } from '../session/controls.tsx';
import { CATALOGUE, METHOD_NAMES } from '../session/method-catalogue.ts';
import { MidiOutputChoice } from '../session/midi-output.tsx';
import { chooseMethod, SensitivityChoice } from '../session/sensitivity.tsx';
import { capitalise } from '../ui/capitalise.ts';
import { NumberField, Segmented, Select } from '../ui/fields.tsx';
import { Icon } from '../ui/icon.tsx';
import { SettingFields } from '../ui/setting-fields.tsx';
import { Sheet } from '../ui/sheet.tsx';
import { StoragePanel } from '../ui/storage-panel.tsx';
import { BasicTuning, FurtherTuning } from '../ui/tuning-fields.tsx';
import { usePage } from '../ui/use-page.ts';

function MethodSettings() {
  const { analysis } = usePage();
  const { method: name, settings: values } = analysis.options.value;
  const { summary, settings: specs } = CATALOGUE[name];
  return (
    <>
      <div class="field">
        <Select
          label="Method"
          value={name}
          choices={METHOD_NAMES.map((each) => [each, CATALOGUE[each].label])}
          onChange={(name) => chooseMethod(analysis, name)}
        />
        <p class="small muted">{summary}</p>
      </div>
      <SettingFields key={name} specs={specs} values={values} onChange={analysis.setMethodSettings} />
      {Object.keys(values).length > 0 && (
        <button type="button" onClick={() => analysis.setMethodSettings({})}>
          Reset this method
        </button>
      )}
    </>
  );
}

function RangeSettings() {
  const { analysis } = usePage();
  const { minHz, maxHz } = analysis.pitchRange.value;
  const choose = (name: PresetName | '') =>
    batch(() => {
      analysis.chosenPreset.value = name || null;
      analysis.ownRange.value = null;
    });
  return (
    <div class="field">
      <Segmented
        label="Pitch range"
        showLabel
        value={analysis.ownRange.value ? '' : analysis.preset.value}
        choices={PRESET_NAMES.map((name) => [name, capitalise(name)])}
        onChange={choose}
      />
      <div class="settings-pair">
        <NumberField
          label="Lowest, in Hz"
          value={minHz}
          min={FULL_RANGE.minHz}
          max={Math.floor(maxHz / NARROWEST_RATIO)}
          onChange={(hz) => (analysis.ownRange.value = { minHz: hz, maxHz })}
        />
        <NumberField
          label="Highest, in Hz"
          value={maxHz}
          min={Math.ceil(minHz * NARROWEST_RATIO)}
          max={FULL_RANGE.maxHz}
          onChange={(hz) => (analysis.ownRange.value = { minHz, maxHz: hz })}
        />
      </div>
    </div>
  );
}

function TuningSettings() {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>Tuning and drone</summary>
      {isOpen && [<BasicTuning key="basic" />, <FurtherTuning key="further" />]}
    </details>
  );
}

function Fields() {
  const { appearance } = usePage();
  return (
    <>
      <DevicePicker />
      <RangeSettings />
      <SensitivityChoice />
      <MethodSettings />
      <Segmented
        label="Theme"
        showLabel
        value={appearance.themeChoice.value}
        choices={(['system', 'light', 'dark'] as const).map((name) => [name, capitalise(name)])}
        onChange={(next) => (appearance.themeChoice.value = next)}
      />
      <SavePlot />
      <TuningSettings />
      <MidiOutputChoice />
      <StoragePanel />
      {/* Only a build knows what is bundled. */}
      <a
        class="small"
        href={import.meta.env.PROD ? './licenses.txt' : './decoder-licenses.txt'}
        target="_blank"
        rel="noopener"
      >
        Licences and third-party notices
      </a>
    </>
  );
}

export function SettingsPanel() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" class="quiet settings-button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <Icon name="settings" />
        <span>Settings</span>
      </button>
      <Sheet title="Settings" isOpen={isOpen} onClose={() => setOpen(false)}>
        <Fields />
      </Sheet>
    </>
  );
}
