// The demonstration's state, and all that can be done to it. One is made each time that the view opens.
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { clamp } from '../../../dsp/units.ts';
import { PAPERS_GEOMETRY } from '../../../methods/geometry.ts';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import { followSession } from '../../plot/live-timeline.ts';
import type { Timeline } from '../../plot/timeline.ts';
import type { Session } from '../../session/session.ts';
import type { Router } from '../../shell/router.ts';
import { type Analysis, type Answers, Contest } from './contest.ts';
import { type DemoLink, type Layout, readLink, SNR_DB, writeLink } from './link.ts';

export const STRIP_SECONDS = 5;
/** Frames arrive a few at a time and are shown one by one, but never further behind than this. */
const MOST_FRAMES_BEHIND = 4;
/** Every other picture of an ordinary screen is smooth enough, and leaves a weak machine time for the sound. */
const LEAST_PICTURE_MS = 19;
/** Digits that changed with every picture could not be read. */
const READING_MS = 160;
const REMARK_MS = 3000;
const MAX_FILE_MINUTES = 5;

export class Demo {
  readonly layout = signal<Layout>('stacked');
  readonly snrDb = signal<number | undefined>(undefined);
  /** In samples, once it has been dragged. */
  readonly lag = signal<number | undefined>(undefined);
  readonly source = signal<DemoLink['source']>('microphone');
  readonly timeline: Timeline;
  readonly isFrozen = computed(() => !this.timeline.isFollowing.value);
  /** The frame that the plots show, and the one that the words describe: the same when frozen, and a slower one live. */
  readonly shown = signal<Analysis | undefined>(undefined);
  readonly described = signal<Analysis | undefined>(undefined);
  readonly hasSound = computed(() => this.described.value !== undefined);
  readonly problem = signal('');
  /** A word in passing. */
  readonly remark = signal('');
  readonly isHelpOpen = signal(false);
  private readonly embed = signal<DemoLink['embed']>(undefined);
  /** The plots and the strip have one each, so that each reads the sound in order. */
  private readonly contests: Partial<Record<'plots' | 'strip', Contest>> = {};
  private opening: AbortController | undefined;

  readonly link = computed(
    (): DemoLink => ({
      embed: this.embed.value,
      show: this.layout.value,
      snr: this.snrDb.value,
      lag: this.lag.value,
      source: this.source.value,
      at: this.isFrozen.value ? this.timeline.cursor.value : undefined,
    }),
  );

  constructor(
    readonly session: Session,
    private readonly router: Router,
  ) {
    this.timeline = followSession(session);
  }

  /** Follows the session and the address, until the returned function is called. */
  open(): () => void {
    const stops = [
      this.session.state.subscribe((state) => this.followSession(state === 'paused' || state === 'idle')),
      ...this.followAddress(),
      effect(() => {
        if (!this.isFrozen.value) return this.session.state.value === 'running' ? this.animate() : undefined;
        const frame = Math.round(this.timeline.cursor.value * FRAMES_PER_SECOND);
        const snrDb = this.snrDb.value;
        return untracked(() => {
          if (!this.session.isRecording.value) this.session.pause();
          this.described.value = this.shown.value = this.contest('plots').analyse(frame, snrDb);
          return undefined;
        });
      }),
      effect(() => {
        const timer = this.remark.value && setTimeout(() => (this.remark.value = ''), REMARK_MS);
        return () => clearTimeout(timer);
      }),
      this.session.onBegin((source) => {
        if (source !== 'file') this.source.value = source;
      }),
      () => this.opening?.abort(),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }

  /** Starts the sound, freezes it, or lets it go. Call it during a click or a key press. */
  toggle(): void {
    if (this.session.state.value === 'idle')
      void this.session.start(this.session.source.value === 'file' ? 'file' : this.source.value);
    else if (this.isFrozen.value) this.resume();
    else this.step(0);
  }

  resume(): void {
    if (this.session.state.value === 'idle') return;
    this.timeline.follow();
    this.session.resume();
  }

  step(frames: number): void {
    const seconds = this.isFrozen.value ? this.timeline.cursor.value : this.shown.value?.time;
    this.freezeAt((seconds ?? this.session.history.endSeconds) + frames / FRAMES_PER_SECOND);
  }

  /** After the newest disagreement comes the live sound. */
  visitDisagreement(direction: 1 | -1): void {
    const from = this.isFrozen.value ? this.timeline.cursor.value : Number.POSITIVE_INFINITY;
    const hasSound = this.session.history.frames.length > 0;
    const time = hasSound ? this.contest('strip').findDisagreement(from, direction, this.snrDb.value) : undefined;
    if (time !== undefined) this.freezeAt(time);
    else if (direction > 0) this.resume();
    else this.remark.value = this.isFrozen.value ? 'No earlier disagreement' : 'No disagreement yet: add noise';
  }

  /** From none, through the weakest, to the strongest. */
  addNoise(steps: number): void {
    const none = SNR_DB.max + SNR_DB.step;
    const snrDb = Math.max(SNR_DB.min, (this.snrDb.value ?? none) - steps * SNR_DB.step);
    this.snrDb.value = snrDb > SNR_DB.max ? undefined : snrDb;
  }

  /** Where the frame's copy lies, in samples. */
  lagOf(analysis: Analysis | undefined): number {
    const layout = this.layout.value;
    const leader = layout === 'acf' || layout === 'amdf' ? layout : 'eta';
    return this.lag.value ?? Math.round(analysis?.choices[leader].best ?? 0);
  }

  setLag(samples: number): void {
    this.lag.value = clamp(Math.round(samples), 0, PAPERS_GEOMETRY.maxLag);
  }

  /** Reads the noise as a signal, so that a layer is drawn again when it changes. */
  answersBetween(start: number, end: number): Answers[] {
    const snrDb = this.snrDb.value;
    return this.session.history.frames.length > 0 ? this.contest('strip').answersBetween(start, end, snrDb) : [];
  }

  /** Replaces any file that is still being read. */
  async openFile(file: File): Promise<void> {
    this.opening?.abort();
    this.opening = new AbortController();
    const { signal } = this.opening;
    try {
      const { inWorker } = await import('../../files/in-worker.ts');
      const opened = await inWorker((tasks) => tasks.readOpening(file, 60 * MAX_FILE_MINUTES), signal);
      if (opened.samples.length === 0) throw new Error('It holds no sound. Choose another file.');
      const cutShort = opened.isWhole ? [] : [`Only the first ${MAX_FILE_MINUTES} minutes are played.`];
      this.problem.value = [...opened.warnings, ...cutShort].join(' ');
      await this.session.play({ name: file.name, samples: opened.samples, sampleRate: opened.sampleRate });
    } catch (error) {
      if (!signal.aborted) this.problem.value = `${file.name}: ${(error as Error).message}`;
    }
  }

  private contest(user: 'plots' | 'strip'): Contest {
    let contest = this.contests[user];
    if (contest?.sampleRate !== this.session.sampleRate)
      contest = new Contest(this.session.history, this.session.sampleRate);
    this.contests[user] = contest;
    return contest;
  }

  private freezeAt(seconds: number): void {
    const { timeline } = this;
    if (this.session.history.frames.length === 0) return;
    batch(() => {
      timeline.point(seconds);
      // Before its first picture, the strip has no span of its own.
      if (timeline.shownSeconds === 0) timeline.show(STRIP_SECONDS, timeline.cursor.value, 0.5);
      timeline.reveal(timeline.cursor.value);
    });
  }

  /** A session that is still leaves its last frame on show: at first, the last with a pitch. */
  private followSession(isStill: boolean): void {
    const { frames, endSeconds } = this.session.history;
    if (!isStill) this.timeline.follow();
    else if (!this.isFrozen.value)
      this.freezeAt((this.shown.value ?? frames.findLast(({ f0 }) => f0 > 0))?.time ?? endSeconds);
  }

  private followAddress(): (() => void)[] {
    let written: string | undefined;
    const isOpen = () => this.router.currentView.peek().name === 'demo';
    const read = (text: string) => {
      if (text === written || !isOpen()) return;
      const { link, problem } = readLink(text);
      batch(() => {
        this.problem.value = problem;
        this.embed.value = link.embed;
        this.layout.value = link.show;
        this.snrDb.value = link.snr;
        this.lag.value = link.lag;
        this.source.value = link.source;
        if (link.at !== undefined && this.session.history.frameAt(link.at)) this.freezeAt(link.at);
      });
    };
    const write = (link: DemoLink) => {
      written = writeLink(link);
      if (isOpen()) this.router.replaceQuery(written);
    };
    return [this.router.query.subscribe(read), this.link.subscribe(write)];
  }

  /** Shows the live frames, until the returned function is called. */
  private animate(): () => void {
    let [drawnAt, describedAt, frame] = [0, 0, -1];
    const draw = (now: number) => {
      request = requestAnimationFrame(draw);
      const contest = this.contest('plots');
      const { newest } = contest;
      if (frame >= newest || now - drawnAt < LEAST_PICTURE_MS) return;
      drawnAt = now;
      frame = Math.max(frame + 1, newest - MOST_FRAMES_BEHIND);
      this.shown.value = contest.analyse(frame, this.snrDb.value);
      if (now - describedAt < READING_MS) return;
      describedAt = now;
      this.described.value = this.shown.value;
    };
    let request = requestAnimationFrame(draw);
    return () => cancelAnimationFrame(request);
  }
}
