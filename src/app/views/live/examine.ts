// The live view's timeline, and going back along it. They outlast a change of view.
import { computed, effect } from '@preact/signals';
import type { Interval } from '../../../contour/contour.ts';
import type { Page } from '../../page.ts';
import { sampledSound } from '../../playback/sounds.ts';
import { Transport } from '../../playback/transport.ts';
import { followSession } from '../../plot/live-timeline.ts';
import { HISTORY_SECONDS } from '../../session/history.ts';
import { formatTime } from '../../storage/take.ts';

/** The lab is given the sound this far to each side of the frame. */
const LAB_REACH_SECONDS = 5;

export function createExamining({ loudspeaker, session, handoff }: Page) {
  const { history } = session;

  const timeline = followSession(session);

  const transport = new Transport(
    loudspeaker,
    timeline,
    () => sampledSound(session.sampleRate, history.endSeconds, (from, to) => history.readSamples(from, to)),
    passage,
  );

  const isHeld = computed(() => !timeline.isFollowing.value);

  function pauseUnlessRecording(): void {
    if (!session.isRecording.peek()) session.pause();
  }

  /** The selection, or else what is in view. */
  function passage(): Interval {
    const { start, end } = timeline.selection.value ?? timeline.shown.value;
    return { start: Math.max(start, timeline.extent.start), end: Math.min(end, timeline.extent.end) };
  }

  function moveCursor(seconds: number): void {
    transport.pause();
    timeline.point(seconds);
    timeline.reveal(timeline.cursor.value);
  }

  function returnToNow(): void {
    transport.pause();
    timeline.follow();
    session.resume();
  }

  function showInLab(): void {
    const { sampleRate } = session;
    const time = timeline.cursor.value;
    const start = Math.max(Math.ceil(timeline.extent.start), Math.floor(time - LAB_REACH_SECONDS), 0);
    const end = Math.min(history.sampleCount, Math.round((time + LAB_REACH_SECONDS) * sampleRate));
    const samples = history.readSamples(Math.round(Math.min(start, time) * sampleRate), end);
    // So that Back finds this moment still here.
    pauseUnlessRecording();
    handoff.openInLab({
      samples,
      sampleRate,
      timeSeconds: Math.max(0, time - start),
      name: `Live, from ${formatTime(start)}`,
    });
  }

  /** Pausing holds the timeline, and tracking again lets it go. Returns the function that stops. */
  function watchSession(): () => void {
    let before = session.state.peek();
    if (before === 'running') timeline.follow();
    const stops = [
      session.state.subscribe((state) => {
        if (state === 'paused' && history.frames.length > 0) timeline.hold();
        else if (state !== before && state !== 'idle') returnToNow();
        before = state;
      }),
      // The microphone would hear what is played.
      effect(() => {
        if (transport.isPlaying.value) pauseUnlessRecording();
      }),
      // What is being examined must not fall off the end of the history.
      session.onBeat(() => {
        const isAtRisk = history.endSeconds - timeline.shown.peek().start >= HISTORY_SECONDS;
        if (isHeld.peek() && isAtRisk) pauseUnlessRecording();
      }),
      () => transport.pause(),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }

  // A run that begins in another view lets the timeline go too.
  session.onBegin(() => timeline.follow());

  return { timeline, transport, isHeld, passage, moveCursor, returnToNow, showInLab, watchSession };
}

export type Examining = ReturnType<typeof createExamining>;
