import { signal } from '@preact/signals';
import type { Interval } from '../../contour/contour.ts';
import type { Timeline } from '../plot/timeline.ts';
import type { Loudspeaker } from './output.ts';
import { Player } from './player.ts';
import type { Sound } from './sounds.ts';

/** From nearer the end than this, playing starts over. */
const LEAST_SECONDS = 0.06;

/** Plays a timeline's selection, or the sound from the cursor on, and moves the cursor with it. */
export class Transport {
  private readonly player;
  readonly isPlaying;
  readonly problem;
  readonly loops = signal(false);

  constructor(
    loudspeaker: Loudspeaker,
    private readonly timeline: Timeline,
    /** Asked each time that playing starts. */
    private readonly sound: () => Sound,
    private readonly scope: () => Interval = () => timeline.scope,
  ) {
    this.player = new Player(loudspeaker);
    this.isPlaying = this.player.isPlaying;
    this.problem = this.player.problem;
  }

  /** Call it during a click or a key press. */
  play(): void {
    const { timeline } = this;
    timeline.hold();
    const { start, end } = this.scope();
    const cursor = timeline.cursor.value;
    const from = cursor > start && cursor < end - LEAST_SECONDS ? cursor : start;
    const onTime = (seconds: number) => {
      const shown = timeline.shown.value;
      // Someone who has panned away from the cursor is left there.
      const isWatched = timeline.cursor.value >= shown.start && timeline.cursor.value <= shown.end;
      timeline.cursor.value = seconds;
      if (isWatched) timeline.reveal(seconds);
    };
    timeline.reveal(from);
    void this.player.play(this.sound(), { start, end, from, loop: this.loops.value, onTime }).then((hasEnded) => {
      if (hasEnded) timeline.cursor.value = from;
    });
  }

  pause(): void {
    this.player.stop();
  }

  toggle(): void {
    if (this.isPlaying.value) this.pause();
    else this.play();
  }

  /** Makes a change that playback must follow at once. */
  adjust(change: () => void): void {
    change();
    if (this.isPlaying.value) this.play();
  }
}
