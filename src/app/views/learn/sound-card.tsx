import type { ComponentChildren } from 'preact';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import { capitalise } from '../../ui/capitalise.ts';
import { Segmented, Slider } from '../../ui/fields.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { Icon } from '../../ui/icon.tsx';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import { Control } from './control.tsx';
import { fixed } from './format.ts';
import { ListenButton } from './listen-button.tsx';
import { describeDamage } from './model/damage.ts';
import { DEFAULTS } from './model/state.ts';
import { createLearn } from './state.ts';

export function FreezeButton() {
  const { session } = usePage();
  const { frozen, isLive, stepFrame } = useStateOf(createLearn);
  const resume = () => {
    frozen.value = false;
    void session.start(session.state.peek() === 'idle' ? 'microphone' : session.source.peek());
  };
  const state = session.state.value;
  const words = { idle: 'Start microphone', starting: 'Starting…', paused: 'Resume', running: 'Resume' }[state];
  return (
    <button type="button" class="primary" onClick={isLive.value ? () => stepFrame(0) : resume}>
      <Icon name={isLive.value ? 'pause' : state === 'idle' ? 'microphone' : 'play'} />
      {isLive.value ? 'Freeze' : words}
    </button>
  );
}

function MicrophoneControls() {
  const { session } = usePage();
  const { stepFrame } = useStateOf(createLearn);
  const stop = () => {
    stepFrame(0);
    session.stop();
  };
  return (
    <div class="row learn-actions">
      <FreezeButton />
      {session.state.value !== 'idle' && (
        <button type="button" onClick={stop}>
          <Icon name="stop" />
          Stop
        </button>
      )}
    </div>
  );
}

function RecordingControls() {
  const { recording, openFile, lab, setLab } = useStateOf(createLearn);
  const opened = recording.value;
  return (
    <>
      <div class="row learn-actions">
        <FileButton label="Open a file" primary={!opened} onFiles={([file]) => openFile(file)} />
        {opened && <ListenButton />}
      </div>
      {opened && (
        <Slider
          label={`Place in ${opened.name}`}
          value={lab.frame}
          min={0}
          max={Math.floor((opened.samples.length / opened.sampleRate) * FRAMES_PER_SECOND)}
          format={(frame) => fixed(frame / FRAMES_PER_SECOND, 2, ' s')}
          onChange={(frame) => setLab({ frame })}
        />
      )}
    </>
  );
}

/** Closed, it still says what is set inside, so that nothing acts on the sound unseen. */
function Drawer({ title, settings, children }: { title: string; settings: unknown[]; children: ComponentChildren }) {
  return (
    <details class="learn-drawer">
      <summary>
        {title} <span class="small muted">{settings.filter(Boolean).join(' · ')}</span>
      </summary>
      <div class="stack">{children}</div>
    </details>
  );
}

export function NoSound() {
  const { lab } = useStateOf(createLearn);
  return (
    <p class="empty">
      {lab.source === 'microphone'
        ? 'Start the microphone and hold a vowel. Then freeze it, and look at any moment of the last five seconds.'
        : 'Open a file, or send a frame here from Takes. A link carries the settings, but never the sound.'}
    </p>
  );
}

export function SoundCard() {
  const { lab, chooseSource } = useStateOf(createLearn);
  const { source, noise } = lab;
  const damage = describeDamage(lab);
  const analysis = [
    capitalise(lab.window),
    lab.frameSamples !== DEFAULTS.frameSamples && lab.preset !== 'instrument' && `${lab.frameSamples} samples`,
    lab.preset !== DEFAULTS.preset && `${lab.preset} range`,
    lab.k !== 1 && `k = ${lab.k}`,
    lab.lowPass && 'low-pass',
    (lab.centreClip || lab.infiniteClip) && 'clipped',
  ];
  return (
    <section class="card learn-sound" aria-label="Sound and analysis">
      <Segmented
        label="Sound"
        value={source}
        choices={[
          ['voice', 'Synthetic'],
          ['microphone', 'Microphone'],
          ['recording', 'Recording'],
        ]}
        onChange={chooseSource}
      />
      {source === 'voice' && <ListenButton />}
      {source === 'microphone' && <MicrophoneControls />}
      {source === 'recording' && <RecordingControls />}
      <div>
        {source === 'voice' && (
          <Drawer title="Voice" settings={[`/${lab.vowel}/ at ${lab.pitch} Hz`, lab.syllables && 'whispers']}>
            <Control name="vowel" />
            <Control name="pitch" />
            <Control name="glide" />
            <Control name="vibrato" />
            <Control name="jitter" />
            <Control name="syllables" />
          </Drawer>
        )}
        <Drawer title="Break it" settings={damage.length > 0 ? damage : ['clean']}>
          <Control name="noise" />
          {noise !== 'none' && <Control name="snr" />}
          <div class="learn-switches">
            <Control name="noFundamental" />
            <Control name="telephone" />
          </div>
        </Drawer>
        <Drawer title="Analysis" settings={analysis}>
          <Control name="k" />
          {lab.preset !== 'instrument' && <Control name="frameSamples" />}
          <Control name="window" />
          <div class="learn-switches">
            <Control name="lowPass" />
            <Control name="centreClip" />
            <Control name="infiniteClip" />
          </div>
          <Control name="preset" />
        </Drawer>
      </div>
    </section>
  );
}
