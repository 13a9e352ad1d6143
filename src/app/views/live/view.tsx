import './live.css';
import { A4_HZ } from '../../../dsp/units.ts';
import { AxisUnitChoice } from '../../plot/axis-unit-choice.tsx';
import { followSession, liveContour } from '../../plot/live-timeline.ts';
import type { AxisUnit } from '../../plot/pitch-axis.ts';
import { PitchTimeline } from '../../plot/pitch-timeline.tsx';
import { InputMeter, SessionControls } from '../../session/controls.tsx';
import { session } from '../../session/session.ts';
import { a4Hz, transposition } from '../../session/tuning.ts';
import { RecordButton, RecordedLink } from '../../ui/record-button.tsx';
import { oneOf, remembered } from '../../ui/remembered.ts';
import { CurvesCard, MoreStagesCard, useStages } from './curves-card.tsx';
import { Readout } from './readout.tsx';

const timeline = followSession();
const unit = remembered<AxisUnit>('live-axis', 'notes', oneOf(['notes', 'hz']));

function describeSession(): string {
  const state = session.state.value;
  if (state !== 'running') return { idle: 'Not listening', starting: 'Starting', paused: 'Paused' }[state];
  return session.source.value === 'synthetic' ? 'Synthetic voice' : session.track.value?.label || 'Microphone';
}

/** Tuning is set in another view, so any that is unusual is spelled out here. */
function describeTuning(): string {
  const semitones = transposition.value;
  const parts = [
    a4Hz.value !== A4_HZ.standard && `A4 = ${a4Hz.value} Hz`,
    semitones !== 0 && `transposed ${semitones > 0 ? 'up' : 'down'} ${Math.abs(semitones)}`,
  ];
  return parts.filter(Boolean).join(', ');
}

export default function LiveView() {
  const state = session.state.value;
  const stages = useStages();
  const isBlank = state === 'idle' && session.history.frames.length === 0;
  return (
    <>
      <div class="live">
        <section class="card live-top" aria-label="Current pitch">
          <Readout />
          <div class="live-input">
            <SessionControls />
            <InputMeter
              label={
                <span class="live-status" data-state={state} data-testid="status">
                  {describeSession()}
                </span>
              }
            />
          </div>
        </section>
        <section class="card live-contour" aria-labelledby="contour-heading">
          <div class="card-head">
            <h2 id="contour-heading">Pitch</h2>
            {describeTuning() && <p class="small muted">{describeTuning()}</p>}
            <RecordedLink />
            <RecordButton />
            <AxisUnitChoice unit={unit} />
          </div>
          <PitchTimeline timeline={timeline} layers={[liveContour]} unit={unit.value} />
          {isBlank && (
            <div class="live-invitation">
              <b>Sing, speak or play a note</b>
              <p class="muted">
                Start the microphone to see your pitch here, or try the synthetic voice. The sound never leaves this
                device.
              </p>
            </div>
          )}
        </section>
        <CurvesCard {...stages} />
      </div>
      <MoreStagesCard {...stages} />
    </>
  );
}
