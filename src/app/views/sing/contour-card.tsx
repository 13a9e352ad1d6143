import { ContourPlot } from '../../plot/contour-plot.tsx';
import { RecordButton, RecordedLink } from '../../ui/record-button.tsx';
import { drawNotes } from './draw-notes.ts';
import { sungNotes } from './sung-notes.ts';
import { TargetControls, TargetPicker, useTarget } from './target.tsx';

/** With a target, this much of what is coming is in view. */
const AHEAD_SECONDS = 3;

export function ContourCard() {
  const target = useTarget();
  const placed = target.placed.value;
  return (
    <section class="card sing-contour" aria-labelledby="sing-contour-heading">
      <div class="card-head">
        <h2 id="sing-contour-heading">Pitch</h2>
        <RecordedLink />
        <TargetPicker target={target} />
        <RecordButton />
      </div>
      <ContourPlot
        label={placed ? 'Your pitch, over the target' : 'Your pitch'}
        extra={placed && [{ color: 'target', frames: () => placed, weight: 3.5 }]}
        aheadSeconds={placed && AHEAD_SECONDS}
        draw={(plot, look) => drawNotes(plot, look, sungNotes.peek())}
      />
      {placed && <TargetControls target={target} />}
    </section>
  );
}
