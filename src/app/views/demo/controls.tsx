import { SessionControls } from '../../session/controls.tsx';
import { RIVAL_NAMES } from '../../session/live-frame.ts';
import { Segmented, Slider } from '../../ui/fields.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { Icon } from '../../ui/icon.tsx';
import type { Demo } from './demo.ts';
import { toggleFullScreen } from './keys.ts';
import { LAYOUTS, SNR_DB } from './link.ts';

const LAYOUT_NAMES = { stacked: 'Stacked', overlaid: 'Overlaid', ...RIVAL_NAMES };
/** The slider runs from no noise to the most, so its values are the SNR's negatives. */
const NO_NOISE = -(SNR_DB.max + SNR_DB.step);

function NoiseSlider({ demo }: { demo: Demo }) {
  const snrDb = demo.snrDb.value;
  return (
    <Slider
      label="Noise"
      value={snrDb === undefined ? NO_NOISE : -snrDb}
      {...{ min: NO_NOISE, max: -SNR_DB.min, step: SNR_DB.step }}
      format={(value) => (value === NO_NOISE ? 'none' : `${-value} dB SNR`.replace('-', '−'))}
      onChange={(value) => (demo.snrDb.value = value === NO_NOISE ? undefined : -value || 0)}
    />
  );
}

export function Controls({ demo }: { demo: Demo }) {
  const disabled = !demo.hasSound.value;
  const stepButton = (frames: number, name: string, key: string, sign: string) => (
    <button
      type="button"
      class="icon-only"
      aria-label={name}
      title={key}
      {...{ disabled }}
      onClick={() => demo.step(frames)}
    >
      {sign}
    </button>
  );
  return (
    <div class="demo-controls">
      <div class="demo-group">
        <SessionControls freezer={{ isFrozen: demo.isFrozen.value, toggle: () => demo.toggle() }} />
        <FileButton label="Open file" onFiles={([file]) => demo.openFile(file)} />
      </div>
      <Segmented
        label="Show the curves"
        value={demo.layout.value}
        choices={LAYOUTS.map((layout) => [layout, LAYOUT_NAMES[layout]])}
        onChange={(layout) => (demo.layout.value = layout)}
      />
      <NoiseSlider demo={demo} />
      <div class="demo-group">
        {stepButton(-1, 'Previous frame', 'Left arrow', '‹')}
        {stepButton(1, 'Next frame', 'Right arrow', '›')}
        <button type="button" title="D or Page Up" {...{ disabled }} onClick={() => demo.visitDisagreement(-1)}>
          Last disagreement
        </button>
        <button
          type="button"
          class="icon-only"
          aria-label="Full screen"
          title="Full screen: F"
          onClick={() => toggleFullScreen(demo)}
        >
          <Icon name="expand" />
        </button>
        <button
          type="button"
          aria-haspopup="dialog"
          title="Keys, saving and embedding"
          onClick={() => (demo.isHelpOpen.value = true)}
        >
          More
        </button>
      </div>
    </div>
  );
}
