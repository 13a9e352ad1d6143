import './live.css';
import './live-screens.css';
import './readout.css';
import { useLayoutEffect } from 'preact/hooks';
import { InputMeter, SessionControls } from '../../session/controls.tsx';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import { ContourCard } from './contour-card.tsx';
import { CurvesCard, MoreStagesCard } from './curves-card.tsx';
import { Readout } from './readout.tsx';
import { createLive } from './state.ts';

function Status() {
  const { session } = usePage();
  const state = session.state.value;
  const source = {
    microphone: session.track.value?.label || 'Microphone',
    synthetic: 'Synthetic voice',
    file: session.file.value?.name,
  }[session.source.value];
  return (
    <span class="live-status" data-state={state} data-testid="status">
      {{ idle: 'Not listening', starting: 'Starting', paused: 'Paused', running: source }[state]}
    </span>
  );
}

export default function LiveView() {
  const { watchSession, followMoment, showsTools } = useStateOf(createLive);
  useLayoutEffect(watchSession, []);
  useLayoutEffect(followMoment, []);
  return (
    <>
      <div class="live" data-tools={showsTools.value}>
        <section class="card live-top" aria-label="Current pitch">
          <Readout />
          <div class="live-input">
            <SessionControls />
            <InputMeter label={<Status />} />
          </div>
        </section>
        <ContourCard />
        <CurvesCard />
      </div>
      {showsTools.value && <MoreStagesCard />}
    </>
  );
}
