// What can be done with the past, while the timeline is held.
import { type Signal, useComputed } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import { ZoomControls } from '../../plot/zoom-controls.tsx';
import { formatTime } from '../../storage/take.ts';
import { Segmented } from '../../ui/fields.tsx';
import { Icon } from '../../ui/icon.tsx';
import { Notice } from '../../ui/notice.tsx';
import { RecordedLink } from '../../ui/record-button.tsx';
import { singleClick } from '../../ui/single-click.ts';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import { createLive } from './state.ts';

/** Beside the button that makes a take. On a phone that may be at the screen's very edge. */
function Kept() {
  const { recorder } = usePage();
  const place = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const before = recorder.lastRecorded.peek();
    const reveal = () => place.current?.scrollIntoView({ block: 'nearest' });
    return recorder.lastRecorded.subscribe((kept) => kept && kept !== before && requestAnimationFrame(reveal));
  }, []);
  return (
    <div ref={place} class="live-kept">
      <RecordedLink />
    </div>
  );
}

export function ReviewBar({ drag }: { drag: Signal<'pan' | 'select'> }) {
  const { recorder } = usePage();
  const { timeline, transport, passage, moveCursor, showInLab } = useStateOf(createLive);
  const step = (frames: number) => moveCursor(timeline.cursor.value + frames / FRAMES_PER_SECOND);
  const time = useComputed(() => formatTime(timeline.cursor.value, 2));
  const scope = useComputed(() => {
    const selected = timeline.selection.value;
    return selected ? `the ${(selected.end - selected.start).toFixed(2)} s selected` : 'what is in view';
  });
  const isPlaying = transport.isPlaying.value;
  return (
    <div class="live-review">
      <div class="live-stepper">
        <button type="button" aria-label="Previous frame" title="Left arrow" onClick={() => step(-1)}>
          ‹
        </button>
        <b class="numeric" data-testid="cursor-time">
          {time}
        </b>
        <button type="button" aria-label="Next frame" title="Right arrow" onClick={() => step(1)}>
          ›
        </button>
      </div>
      <ZoomControls timeline={timeline} />
      <div class="live-actions">
        <Segmented
          label="What a drag does"
          value={drag.value}
          choices={[
            ['pan', 'Move'],
            ['select', 'Select'],
          ]}
          onChange={(next) => (drag.value = next)}
        />
        <button type="button" title={`Hear ${scope.value}`} aria-pressed={isPlaying} onClick={() => transport.toggle()}>
          <Icon name={isPlaying ? 'stop' : 'speaker'} />
          Listen
        </button>
        <button type="button" title={`Keep ${scope.value}`} onClick={singleClick(() => recorder.keepAsTake(passage()))}>
          Keep as take
        </button>
        <button type="button" title="See how the pitch at the cursor is found" onClick={showInLab}>
          Open in lab
        </button>
      </div>
      <Kept />
      {transport.problem.value && <Notice tone="error">{transport.problem.value}</Notice>}
    </div>
  );
}
