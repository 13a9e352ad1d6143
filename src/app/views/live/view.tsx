import './live.css';
import './live-screens.css';
import './readout.css';
import { useLayoutEffect } from 'preact/hooks';
import { InputMeter, SessionControls } from '../../session/controls.tsx';
import { session } from '../../session/session.ts';
import { ContourCard } from './contour-card.tsx';
import { CurvesCard, MoreStagesCard } from './curves-card.tsx';
import { watchSession } from './examine.ts';
import { followMoment } from './moment.ts';
import { Readout } from './readout.tsx';
import { showsTools } from './tools.ts';

function Status() {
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
