import { useRef, useState } from 'preact/hooks';
import { METHOD_NAMES, METHODS } from '../../methods/table.ts';
import { PRESET_NAMES, PRESETS } from '../../tracker/presets.ts';
import { analysisOptions, method, methodSettings, preset } from '../session/analysis.ts';
import { DevicePicker } from '../session/controls.tsx';
import { themeChoice } from '../ui/appearance.ts';
import { capitalise } from '../ui/capitalise.ts';
import { Segmented, Select } from '../ui/fields.tsx';
import { Icon } from '../ui/icon.tsx';
import { SettingFields } from '../ui/setting-fields.tsx';
import { StoragePanel } from '../ui/storage-panel.tsx';

function MethodSettings() {
  const { method: name, settings: values } = analysisOptions.value;
  const { summary, settings: specs } = METHODS[name];
  const setValues = (next: typeof values) => {
    methodSettings.value = { ...methodSettings.value, [name]: next };
  };
  return (
    <>
      <div class="field">
        <Select
          label="Method"
          value={name}
          choices={METHOD_NAMES.map((each) => [each, METHODS[each].label])}
          onChange={(next) => (method.value = next)}
        />
        <p class="small muted">{summary}</p>
      </div>
      <SettingFields key={name} specs={specs} values={values} onChange={setValues} />
      {Object.keys(values).length > 0 && (
        <button type="button" onClick={() => setValues({})}>
          Reset this method
        </button>
      )}
    </>
  );
}

function Fields() {
  const { minHz, maxHz } = PRESETS[preset.value];
  return (
    <>
      <DevicePicker />
      <div class="field">
        <Segmented
          label="Pitch range"
          showLabel
          value={preset.value}
          choices={PRESET_NAMES.map((name) => [name, capitalise(name)])}
          onChange={(next) => (preset.value = next)}
        />
        <p class="small muted">
          From {minHz} to {maxHz} Hz.
        </p>
      </div>
      <MethodSettings />
      <Segmented
        label="Theme"
        showLabel
        value={themeChoice.value}
        choices={(['system', 'light', 'dark'] as const).map((name) => [name, capitalise(name)])}
        onChange={(next) => (themeChoice.value = next)}
      />
      <StoragePanel />
    </>
  );
}

/** A sheet that leaves the plots in sight, so that a change can be watched as it takes effect. */
export function SettingsPanel() {
  const dialog = useRef<HTMLDialogElement>(null);
  const [open, setOpen] = useState(false);
  const show = () => {
    setOpen(true);
    dialog.current?.showModal();
  };
  return (
    <>
      <button type="button" class="quiet settings-button" aria-haspopup="dialog" onClick={show}>
        <Icon name="settings" />
        <span>Settings</span>
      </button>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: Escape already closes a modal dialog */}
      <dialog
        ref={dialog}
        class="sheet"
        aria-label="Settings"
        onClose={() => setOpen(false)}
        onClick={(event) => event.target === dialog.current && dialog.current?.close()}
      >
        <div class="stack">
          <div class="card-head">
            <h2>Settings</h2>
            <button type="button" class="quiet icon-only" aria-label="Close" onClick={() => dialog.current?.close()}>
              <Icon name="close" />
            </button>
          </div>
          {open && <Fields />}
        </div>
      </dialog>
    </>
  );
}
