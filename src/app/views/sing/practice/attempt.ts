// One attempt at a passage, from the first sound to the last. What the page plays is never taken for the singer.
import { computed, signal } from '@preact/signals';
import type { Contour, Interval } from '../../../../contour/contour.ts';
import { median, quantile } from '../../../../contour/statistics.ts';
import { hzToMidi, midiToHz } from '../../../../dsp/units.ts';
import type { ContourPoint } from '../../../../evaluation/align.ts';
import { FRAMES_PER_SECOND } from '../../../../methods/method.ts';
import { COUNT_IN_BEATS, countInBeat, hearsCountIn } from '../../../../practice/count-in.ts';
import { lineOf, type Melody, passageOf, toFrame } from '../../../../practice/melody.ts';
import { Turn } from '../../../../practice/turns.ts';
import type { PitchFrame } from '../../../../tracker/options.ts';
import type { Page } from '../../../page.ts';
import type { Player } from '../../../playback/player.ts';
import { clicksSound, mix, recordingSound, type Sound, shifted } from '../../../playback/sounds.ts';
import { Timeline } from '../../../plot/timeline.ts';
import { PieceCutter } from '../../../session/piece-cutter.ts';
import { contourOf, joinPieces } from '../../../storage/take.ts';
import type { Mode } from './results.ts';

export interface Task {
  mode: Mode;
  /** On the lesson's clock. */
  interval: Interval;
  /** From its start. */
  passage: Melody;
  /** The lead-in, and then the passage. */
  sound: Sound;
  leadInSeconds: number;
  /** Whether more than the melody sounds. */
  hasBacking: boolean;
}

export interface Sung {
  contour: Contour;
  /** On the contour's clock. */
  sound: Sound;
}

export type Outcome = Sung | 'cancelled' | 'leaked';

/** Where the browser does not say. */
const USUAL_INPUT_LATENCY_SECONDS = 0.02;
/** Before the first click, so that there is some quiet to tell it from. */
const LEAD_SECONDS = 0.3;
/** After the model, for a singer who is a little late. */
const TAIL_SECONDS = 0.4;
/** Times in the model. The first warns early, and the second catches a loudspeaker that is seconds late. */
const LEAK_CHECK_SECONDS = [0.1, 2.5];
const PIECE_SECONDS = 10;
/** The drawn line changes octave when it has been this many octaves off, over so many frames. */
const OCTAVE_REACH = 0.7;
const OCTAVE_FRAMES = 300;

export class Attempt {
  readonly phase = signal<'starting' | 'listen' | 'count' | 'sing'>('starting');
  readonly beatsLeft = signal(COUNT_IN_BEATS);
  /** The microphone heard the count-in. */
  readonly isLeaking = signal(false);
  /** The moment that is being heard or sung, on the passage's clock. */
  readonly seconds = signal(0);
  readonly isInLeadIn = computed(() => this.seconds.value < 0);
  /** The passage and what has been sung, both on the sound's clock. */
  readonly shown: Melody;
  readonly points: ContourPoint[] = [];
  readonly timeline: Timeline;
  readonly outcome: Promise<Outcome>;
  private readonly line: readonly number[];
  private settle: (outcome: Outcome) => void = () => {};
  private isOver = false;
  private readonly stops: (() => void)[] = [];
  private recording: { cutter: PieceCutter; startSeconds: number } | undefined;
  /** The time on the session's clock of the sound's start, as it is sung. */
  private originSeconds: number | undefined;
  private readonly octavesBelow: number[] = [];
  private octaveShift = 0;
  private turn: Turn | undefined;
  private checkForLeak = () => {};

  /** Make it during a click. */
  constructor(
    private readonly page: Page,
    readonly task: Task,
    private readonly player: Player,
  ) {
    const { passage, leadInSeconds, interval } = task;
    this.shown = passageOf(passage, { start: -leadInSeconds, end: interval.end - interval.start });
    this.line = lineOf(this.shown);
    this.seconds.value = -leadInSeconds;
    const isListening = () => this.phase.peek() === 'listen';
    const nowSeconds = () => (isListening() ? player.heardSeconds : this.points.at(-1)?.time) ?? 0;
    const modelHz = () =>
      this.line[toFrame(nowSeconds())] && midiToHz(this.line[toFrame(nowSeconds())], this.page.tuning.a4Hz.peek());
    this.timeline = new Timeline(0, {
      isRunning: computed(() => this.phase.value !== 'starting'),
      extent: () => ({ start: 0, end: nowSeconds() }),
      newestHz: () => (isListening() ? modelHz() : this.points.at(-1)?.f0) ?? 0,
    });
    this.outcome = new Promise((resolve) => (this.settle = resolve));
    void this.begin();
  }

  cancel(): void {
    this.end('cancelled');
  }

  /** Ends it now, with what has been sung so far. */
  finish(): void {
    this.end(this.outcomeSoFar());
  }

  private outcomeSoFar(): Outcome {
    if (!this.recording || this.phase.peek() !== 'sing') return 'cancelled';
    this.checkForLeak();
    if (this.isLeaking.peek()) return 'leaked';
    const { cutter, startSeconds } = this.recording;
    cutter.cut();
    const piece = joinPieces(cutter.pieces);
    const { mode, leadInSeconds, hasBacking } = this.task;
    const skipped =
      mode === 'along' ? Math.max(0, toFrame((this.originSeconds ?? 0) + leadInSeconds - startSeconds)) : 0;
    const { frames } = contourOf(piece);
    // A band has moments without a pitch, so the quiet that began the turn may not have been its end.
    const isEcho = hasBacking && this.turn?.mayBeEcho;
    const sound = recordingSound({ audio: piece.audio, sampleRate: this.page.session.sampleRate });
    return {
      contour: { frames: isEcho ? [] : frames.slice(skipped) },
      sound: shifted(sound, -skipped / FRAMES_PER_SECOND),
    };
  }

  private end(outcome: Outcome): void {
    if (this.isOver) return;
    this.isOver = true;
    for (const stop of this.stops) stop();
    this.player.stop();
    this.settle(outcome);
  }

  private async begin(): Promise<void> {
    this.player.stop();
    this.page.drone.stop();
    // This also ends the synthetic voice.
    const hasStarted = await this.page.session.start('microphone');
    if (this.isOver) return;
    if (!hasStarted || this.page.session.state.peek() !== 'running' || this.page.drone.isOn.peek())
      return this.cancel();
    this.stops.push(
      this.page.session.markRecording(),
      this.page.session.state.subscribe((state) => state !== 'running' && this.cancel()),
      this.page.drone.isOn.subscribe((isOn) => isOn && this.cancel()),
    );
    if (this.task.mode === 'along') this.singAlong();
    else await this.listenThenSing();
  }

  private record(): void {
    const startSeconds = this.page.session.elapsedSeconds;
    const cutter = new PieceCutter(this.page.session.sampleRate, startSeconds);
    this.recording = { cutter, startSeconds };
    this.stops.push(
      this.page.session.onFrame((frame) => cutter.addFrame(frame)),
      this.page.session.onSamples((samples) => {
        cutter.addSamples(samples);
        if (cutter.uncutSeconds >= PIECE_SECONDS) cutter.cut();
      }),
    );
  }

  /** In the model's octave, whichever the singer has mostly been in. */
  private draw({ time, f0 }: PitchFrame): void {
    if (this.originSeconds === undefined || time < this.originSeconds) return;
    const seconds = time - this.originSeconds;
    const aim = this.line[toFrame(seconds)];
    if (aim && f0 > 0) this.octavesBelow.push((aim - hzToMidi(f0, this.page.tuning.a4Hz.peek())) / 12);
    if (this.octavesBelow.length > OCTAVE_FRAMES) this.octavesBelow.shift();
    const below = median(this.octavesBelow);
    if (Math.abs(below - this.octaveShift) > OCTAVE_REACH) this.octaveShift = Math.round(below);
    this.points.push({ time: seconds, f0: f0 * 2 ** this.octaveShift });
    this.seconds.value = seconds - this.task.leadInSeconds;
  }

  private async listenThenSing(): Promise<void> {
    this.phase.value = 'listen';
    const onTime = (seconds: number) => (this.seconds.value = seconds);
    if (!(await this.player.play(this.task.sound, { onTime }))) return this.cancel();
    if (this.isOver) return;
    const turn = new Turn(this.task.passage);
    this.turn = turn;
    this.seconds.value = 0;
    // Frames lag their sound, and those of the model's last moments are still to come.
    const endSeconds = this.page.session.elapsedSeconds;
    const hear = (frame: PitchFrame) => {
      if (frame.time < endSeconds) return;
      turn.add(frame.f0);
      if (turn.state === 'echo') return;
      if (!this.recording) this.record();
      this.phase.value = 'sing';
      if (turn.state === 'singing') this.originSeconds ??= endSeconds + turn.onsetSeconds;
      this.draw(frame);
      if (turn.state === 'over') this.finish();
    };
    this.stops.push(this.page.session.onFrame(hear));
  }

  private singAlong(): void {
    const beatSeconds = countInBeat(this.task.passage.beatSeconds);
    const modelStart = LEAD_SECONDS + COUNT_IN_BEATS * beatSeconds;
    const clicks = Array.from({ length: COUNT_IN_BEATS }, (_, beat) => LEAD_SECONDS + beat * beatSeconds);
    const { latency = USUAL_INPUT_LATENCY_SECONDS } = (this.page.session.track.peek()?.getSettings() ?? {}) as {
      latency?: number;
    };
    const { history, sampleRate } = this.page.session;
    const firstSample = history.sampleCount;
    const checksLeft = [...LEAK_CHECK_SECONDS];
    const leads: number[] = [];
    this.checkForLeak = () => {
      if (checksLeft.shift() === undefined || this.isLeaking.peek()) return;
      this.isLeaking.value = hearsCountIn(
        history.readSamples(firstSample, history.sampleCount),
        sampleRate,
        beatSeconds,
      );
    };
    const follow = (frame: PitchFrame) => {
      const heard = this.player.heardSeconds;
      if (this.originSeconds === undefined && heard !== undefined) {
        leads.push(this.page.session.elapsedSeconds - heard);
        this.beatsLeft.value = Math.max(1, clicks.filter((time) => time + beatSeconds > heard).length);
        if (heard < modelStart - beatSeconds / 4) return;
        // `heard` allows for the output's latency. Sound reaches the page late at times, and never early.
        this.originSeconds = quantile(leads, 0.75) + modelStart + latency;
        this.phase.value = 'sing';
      }
      this.draw(frame);
      const seconds = this.points.at(-1)?.time ?? 0;
      if (seconds >= checksLeft[0]) this.checkForLeak();
      if (seconds >= this.task.sound.durationSeconds + TAIL_SECONDS) this.finish();
    };
    this.phase.value = 'count';
    this.record();
    this.stops.push(this.page.session.onFrame(follow));
    void this.player.play(mix(clicksSound(clicks), shifted(this.task.sound, modelStart))).then((hasEnded) => {
      if (!hasEnded || this.originSeconds === undefined) this.cancel();
    });
  }
}
