import './learn.css';
import './panels/panels.css';
import { useSignal } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';
import { Segmented } from '../../ui/fields.tsx';
import { Notice } from '../../ui/notice.tsx';
import { hasFrames } from './analysis.ts';
import { FrameCard } from './frame-card.tsx';
import { LessonCard } from './lesson-card.tsx';
import { writeLink } from './model/link.ts';
import { DEFAULTS } from './model/state.ts';
import { ComparePanel } from './panels/compare-panel.tsx';
import { ExperimentPanel } from './panels/experiment-panel.tsx';
import { LagPanel } from './panels/lag-panel.tsx';
import { PeakPanel } from './panels/peak-panel.tsx';
import { SoundCard } from './sound-card.tsx';
import { chooseSource, followSources } from './source.ts';
import { followAddress, lab, problem, setLab } from './store.ts';

const PANELS = { lag: LagPanel, peak: PeakPanel, compare: ComparePanel, experiments: ExperimentPanel };
const COPIED_MS = 2000;

function CopyLinkButton() {
  const copied = useSignal(false);
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(new URL(`#learn?${writeLink(lab)}`, location.href).href);
      copied.value = true;
      setTimeout(() => (copied.value = false), COPIED_MS);
    } catch {
      problem.value = 'The browser would not copy the link. Copy it from the address bar, which holds the same one.';
    }
  };
  return (
    <button type="button" class="quiet" aria-live="polite" onClick={copy}>
      {copied.value ? 'Link copied' : 'Copy link'}
    </button>
  );
}

function reset(): void {
  chooseSource('voice');
  setLab({ ...DEFAULTS, projector: lab.projector });
}

function Toolbar() {
  return (
    <div class="learn-toolbar">
      <Segmented
        label="Tool"
        value={lab.panel}
        choices={[
          ['lag', 'Lag'],
          ['peak', 'Peak'],
          ['compare', 'Compare'],
          ['experiments', 'Experiments'],
        ]}
        onChange={(panel) => setLab({ panel })}
      />
      <div class="row">
        <button
          type="button"
          class="quiet"
          aria-pressed={lab.projector}
          onClick={() => setLab({ projector: !lab.projector })}
        >
          Projector
        </button>
        <CopyLinkButton />
        <button type="button" class="quiet" onClick={reset}>
          Reset
        </button>
      </div>
    </div>
  );
}

function Bench() {
  const { panel } = lab;
  const Panel = PANELS[panel];
  const isReady = panel === 'experiments' || hasFrames.value;
  const advice =
    lab.source === 'microphone'
      ? 'Start the microphone and hold a vowel. Then freeze it, and look at any moment of the last five seconds.'
      : 'Open a file, or send a frame here from Takes. A link carries the settings, but never the sound.';
  return (
    <div class="learn-bench">
      <Toolbar />
      {isReady && (panel === 'lag' || panel === 'peak') && <FrameCard />}
      <section class="card" aria-label="Bench">
        {isReady ? <Panel /> : <p class="empty">{advice}</p>}
      </section>
    </div>
  );
}

export default function LearnView() {
  // The link is read before anything is analysed, so that the defaults are not drawn first.
  const isLinked = useSignal(false);
  useLayoutEffect(() => {
    const stops = [followAddress(), followSources()];
    isLinked.value = true;
    return () => {
      for (const stop of stops) stop();
    };
  }, []);
  return (
    <>
      {problem.value && (
        <Notice tone="warning" onDismiss={() => (problem.value = '')}>
          {problem.value}
        </Notice>
      )}
      {isLinked.value && (
        <div class="learn">
          <div class="learn-side">
            <LessonCard />
            <SoundCard />
          </div>
          <Bench />
        </div>
      )}
    </>
  );
}
