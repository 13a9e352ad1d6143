import './controls.css';
import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { listMicrophones } from '../../web/microphone.ts';
import { Select } from '../ui/fields.tsx';
import { Icon } from '../ui/icon.tsx';
import { singleClick } from '../ui/single-click.ts';
import { usePage } from '../ui/use-page.ts';

interface SessionControlsProps {
  synthetic?: boolean;
  /** For a view that freezes its picture, in place of Pause. */
  freezer?: { isFrozen: boolean; toggle(): void };
}

/** Start, pause and stop. The same two buttons change their jobs, so the keyboard's focus is never lost. */
export function SessionControls({ synthetic = true, freezer }: SessionControlsProps) {
  const { session } = usePage();
  const state = session.state.value;
  const first = useRef<HTMLButtonElement>(null);
  const idle = state === 'idle';
  const main = {
    idle: { icon: 'microphone', words: 'Start microphone', act: () => session.start() },
    starting: { icon: 'microphone', words: 'Starting…', act: () => {} },
    running: { icon: 'pause', words: freezer ? 'Freeze' : 'Pause', act: freezer?.toggle ?? (() => session.pause()) },
    paused: { icon: 'play', words: 'Resume', act: freezer?.toggle ?? (() => session.resume()) },
  } as const;
  // A recording runs on behind a frozen picture.
  const job = state === 'running' && freezer?.isFrozen ? 'paused' : state;
  const stop = () => {
    session.stop();
    first.current?.focus();
  };
  return (
    <div class="session-controls" data-state={state}>
      <button type="button" ref={first} class={job === 'running' ? '' : 'primary'} onClick={singleClick(main[job].act)}>
        <Icon name={main[job].icon} />
        {main[job].words}
      </button>
      {(synthetic || !idle) && (
        <button type="button" onClick={singleClick(idle ? () => session.start('synthetic') : stop)}>
          <Icon name={idle ? 'speaker' : 'stop'} />
          {idle ? 'Synthetic voice' : 'Stop'}
        </button>
      )}
    </div>
  );
}

export function DevicePicker() {
  const { session } = usePage();
  const devices = useSignal<MediaDeviceInfo[]>([]);
  const track = session.track.value;
  useEffect(() => {
    const refresh = async () => {
      devices.value = (await listMicrophones()).filter(({ deviceId }) => deviceId !== 'default');
    };
    void refresh();
    navigator.mediaDevices?.addEventListener('devicechange', refresh);
    return () => navigator.mediaDevices?.removeEventListener('devicechange', refresh);
  }, [track]);
  const named = devices.value.map(({ deviceId, label }, i) => [deviceId, label || `Microphone ${i + 1}`] as const);
  const chosen = named.some(([id]) => id === session.deviceId.value) ? session.deviceId.value : '';
  return (
    <div class="field">
      <Select
        label="Input device"
        value={chosen}
        choices={[['', 'System default'], ...named]}
        onChange={(id) => session.chooseDevice(id)}
      />
      {named.length === 0 && <p class="small muted">Start the microphone once to list your devices.</p>}
    </div>
  );
}

const FLOOR_DB = -60;
const FALL_DB_PER_BEAT = 3;
const CLIPPING = { peak: 0.99, holdSeconds: 1.5, words: 'Clipping: move back' };
/** The input is too quiet when no peak has reached this for so long. */
const QUIET = { peak: 0.01, afterSeconds: 3, words: 'Too quiet: move closer' };

/** The input's peak level, with a warning when it clips or stays very low. */
export function InputMeter({ label = 'Input level' }: { label?: ComponentChildren }) {
  const { session } = usePage();
  const bar = useRef<HTMLDivElement>(null);
  const warning = useSignal('');
  const running = session.state.value === 'running';
  useLayoutEffect(() => {
    if (!running) return;
    let [levelDb, highest] = [FLOOR_DB, 0];
    let [clippedAt, heardAt] = [Number.NEGATIVE_INFINITY, session.elapsedSeconds];
    const show = () => bar.current?.style.setProperty('transform', `scaleX(${(1 - levelDb / FLOOR_DB).toFixed(2)})`);
    const stops = [
      session.onPeak((peak) => {
        highest = Math.max(highest, peak);
        if (peak >= CLIPPING.peak) clippedAt = session.elapsedSeconds;
        if (peak >= QUIET.peak) heardAt = session.elapsedSeconds;
      }),
      session.onBeat(() => {
        levelDb = Math.min(0, Math.max(FLOOR_DB, levelDb - FALL_DB_PER_BEAT, 20 * Math.log10(highest)));
        highest = 0;
        const now = session.elapsedSeconds;
        if (now - clippedAt < CLIPPING.holdSeconds) warning.value = CLIPPING.words;
        else if (session.hasNoSignal.value) warning.value = 'Silent: is it muted?';
        else warning.value = now - heardAt > QUIET.afterSeconds ? QUIET.words : '';
        show();
      }),
    ];
    return () => {
      for (const stop of stops) stop();
      levelDb = FLOOR_DB;
      warning.value = '';
      show();
    };
  }, [running]);
  return (
    <div class="input-meter" data-clipping={warning.value === CLIPPING.words}>
      <div class="field-label">
        {label}
        <span class="input-meter-warning" role="status">
          {warning.value}
        </span>
      </div>
      <div class="input-meter-track">
        <div ref={bar} data-testid="level" />
      </div>
    </div>
  );
}
