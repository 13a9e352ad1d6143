import { useComputed, useSignal } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import { describeCursor } from '../../plot/describe-cursor.ts';
import { contourLayer, targetLayer } from '../../plot/layers/contour.ts';
import { spectrogramLayer } from '../../plot/layers/spectrogram.ts';
import { waveformLayer } from '../../plot/layers/waveform.ts';
import { PitchTimeline } from '../../plot/pitch-timeline.tsx';
import { Notice } from '../../ui/notice.tsx';
import { axisUnit, type OpenTake } from './open-take.ts';

export function TakePlot({ open }: { open: OpenTake }) {
  const { take, timeline, player, plot: handle } = open;
  const problem = useSignal<string | undefined>(undefined);
  const own = useMemo(() => {
    const report = (what: string) => (error: Error) =>
      (problem.value = `The ${what} could not be made. ${error.message}`);
    return {
      spectrogram: spectrogramLayer(take, report('spectrogram')),
      waveform: waveformLayer(take, report('waveform')),
      contour: contourLayer(() => take.frames),
    };
  }, [take]);
  const reference = open.reference.value;
  const layers = [
    open.showsSpectrogram.value && own.spectrogram,
    reference &&
      targetLayer(() => reference.points, { color: 'series-1', opacity: 0.45, stepSeconds: reference.stepSeconds }),
    own.contour,
    open.showsWaveform.value && own.waveform,
  ].filter((layer) => !!layer);
  const spokenCursor = useComputed(() =>
    player.isPlaying.value ? 'playing' : describeCursor(timeline, open.frameAtCursor?.f0),
  );
  return (
    <>
      <PitchTimeline
        class="takes-plot"
        {...{ timeline, layers, handle, spokenCursor }}
        unit={axisUnit.value}
        drag="select"
        transport={player}
        describedBy="takes-keys"
      />
      {problem.value && (
        <Notice tone="error" onDismiss={() => (problem.value = undefined)}>
          {problem.value}
        </Notice>
      )}
    </>
  );
}
