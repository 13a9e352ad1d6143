import './learn.css';
import './panels/panels.css';
import './course/course.css';
import './course/stage.css';
import './tools.css';
import { useSignal } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';
import { Segmented } from '../../ui/fields.tsx';
import { Notice } from '../../ui/notice.tsx';
import { useStateOf } from '../../ui/use-page.ts';
import { LessonCard } from './course/lesson-card.tsx';
import { Stage } from './course/stage.tsx';
import { FrameCard, FrameStepper } from './frame-card.tsx';
import { HomeworkPanel } from './homework/homework-panel.tsx';
import { followKeys } from './keys.ts';
import { writeLink } from './model/link.ts';
import { CodePanel } from './own/code-panel.tsx';
import { ComparePanel } from './panels/compare-panel.tsx';
import { ExperimentPanel } from './panels/experiment-panel.tsx';
import { LagPanel } from './panels/lag-panel.tsx';
import { PeakPanel } from './panels/peak-panel.tsx';
import { NoSound, SoundCard } from './sound-card.tsx';
import { createLearn } from './state.ts';

const PANELS = {
  lag: LagPanel,
  peak: PeakPanel,
  compare: ComparePanel,
  experiments: ExperimentPanel,
  code: CodePanel,
  homework: HomeworkPanel,
};
const COPIED_MS = 2000;

function CopyLinkButton() {
  const { lab, problem } = useStateOf(createLearn);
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

function ToolChoice() {
  const { lab, setLab } = useStateOf(createLearn);
  return (
    <Segmented
      label="Tool"
      value={lab.panel}
      choices={[
        ['lag', 'Lag'],
        ['peak', 'Peak'],
        ['compare', 'Compare'],
        ['experiments', 'Experiments'],
        ['code', 'Your detector'],
        ['homework', 'Homework'],
      ]}
      onChange={(panel) => setLab({ panel })}
    />
  );
}

function Toolbar() {
  const { isFocused, lab, showAllTools, setLab, resetLab } = useStateOf(createLearn);
  const hasAllTools = !isFocused.value;
  const { projector } = lab;
  return (
    <div class="learn-toolbar">
      {hasAllTools ? <ToolChoice /> : <FrameStepper />}
      <div class="row">
        <button type="button" class="quiet" aria-pressed={hasAllTools} onClick={() => showAllTools(!hasAllTools)}>
          All tools
        </button>
        <button type="button" class="quiet" aria-pressed={projector} onClick={() => setLab({ projector: !projector })}>
          Projector
        </button>
        <CopyLinkButton />
        {hasAllTools && (
          <button type="button" class="quiet" onClick={() => resetLab()}>
            Reset
          </button>
        )}
      </div>
    </div>
  );
}

function Bench() {
  const { lab, hasFrames } = useStateOf(createLearn);
  const { panel } = lab;
  const Panel = PANELS[panel];
  const isReady = ['experiments', 'code', 'homework'].includes(panel) || hasFrames.value;
  return (
    <>
      {isReady && (panel === 'lag' || panel === 'peak') && <FrameCard />}
      <section class="card learn-tool" data-tool={panel} aria-label="Bench">
        {isReady ? <Panel /> : <NoSound />}
      </section>
    </>
  );
}

export default function LearnView() {
  const learn = useStateOf(createLearn);
  const { followAddress, followSources, problem, isFocused } = learn;
  // The link is read before anything is analysed, so that the defaults are not drawn first.
  const isLinked = useSignal(false);
  useLayoutEffect(() => {
    const stops = [followAddress(), followSources(), followKeys(learn)];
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
        <div class="learn" data-focused={String(isFocused.value)}>
          <div class="learn-side">
            <LessonCard />
            {!isFocused.value && <SoundCard />}
          </div>
          <div class="learn-bench">
            <Toolbar />
            {isFocused.value ? <Stage /> : <Bench />}
          </div>
        </div>
      )}
    </>
  );
}
