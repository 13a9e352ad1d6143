// A model as it is being practised: the passage, what is playing, the attempt under way, and the last review.
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Interval } from '../../../../contour/contour.ts';
import { clamp } from '../../../../dsp/units.ts';
import type { Comparison } from '../../../../practice/compare/compare.ts';
import { compareMelody } from '../../../../practice/compare-melody.ts';
import { countInBeat } from '../../../../practice/count-in.ts';
import { markLines } from '../../../../practice/lines.ts';
import { hasMiddleIn, lineOf, melodySpan, passageOf } from '../../../../practice/melody.ts';
import { Overlay } from '../../../../practice/overlay.ts';
import { verdictOf } from '../../../../practice/review.ts';
import type { Page } from '../../../page.ts';
import { Player } from '../../../playback/player.ts';
import { type Sound, shifted } from '../../../playback/sounds.ts';
import { Timeline } from '../../../plot/timeline.ts';
import { newId } from '../../../storage/ids.ts';
import { Arrangement } from './arrangement.ts';
import { Attempt, type Sung } from './attempt.ts';
import type { Model } from './models.ts';
import { Music } from './music.ts';
import { type Mode, SCORING } from './results.ts';
import type { PracticeState } from './state.ts';

export type Voice = 'model' | 'attempt';

export interface Review {
  /** On the lesson's clock. The comparison's times count from its start. */
  passage: Interval;
  comparison: Comparison;
  overlay: Overlay;
  sound: Sound;
}

export const MAX_PASSAGE_MINUTES = 20;
/** A longer model opens on its first part, and can be zoomed. */
export const LONG_SECONDS = 12;
/** How much of a song is shown at once, so that its words can be read. */
export const readableSeconds = (): number => clamp(innerWidth / 100, 5, 14);
const MARGIN_SECONDS = 0.15;
const LOOP_PAUSE_MS = 2500;
/** The music before a passage gives its key and its pulse. */
const LEAD_IN_BEATS = 4;
const SAME_SECONDS = 0.02;

export class Lesson {
  readonly arrangement: Arrangement;
  readonly music: Music;
  readonly player: Player;
  readonly timeline = new Timeline(0);
  readonly loops = signal(false);
  readonly attempt = signal<Attempt | undefined>(undefined);
  readonly review = signal<Review | undefined>(undefined);
  /** Why the last attempt has no review. */
  readonly hindrance = signal<'leaked' | 'empty' | 'long' | undefined>(undefined);
  /** What is being played, or was last. */
  readonly voice = signal<Voice>('model');
  /** The latest mark of each line that has been sung, by its index. */
  readonly lineMarks = signal<ReadonlyMap<number, number>>(new Map());
  /** The way that was last sung. */
  private mode: Mode = 'listen';
  private loopTimer: ReturnType<typeof setTimeout> | undefined;
  readonly dispose: () => void;

  /** The selection, out to whole notes. */
  readonly passage = computed((): Interval | undefined => {
    const selected = this.timeline.selection.value;
    if (!selected) return undefined;
    const notes = this.arrangement.melody.value.notes.filter((note) => hasMiddleIn(note, selected));
    if (notes.length > 0) return melodySpan({ notes });
    return { start: Math.max(0, selected.start), end: Math.min(this.arrangement.endSeconds.value, selected.end) };
  });

  /** The index of the line that is the passage, if it is one. */
  readonly line = computed((): number | undefined => {
    const [passage, lines] = [this.passage.value, this.arrangement.lines.value];
    if (!passage || lines.length < 2) return undefined;
    const isPassage = ({ start, end }: Interval) =>
      Math.abs(start - passage.start) + Math.abs(end - passage.end) < SAME_SECONDS;
    const index = lines.findIndex(isPassage);
    return index < 0 ? undefined : index;
  });

  constructor(
    private readonly page: Page,
    private readonly practice: PracticeState,
    readonly model: Model,
  ) {
    const setup = practice.setupOf(model);
    const { timeline } = this;
    this.player = new Player(page.loudspeaker);
    this.arrangement = new Arrangement(page.tuning, practice, model, setup);
    this.music = new Music(model, this.arrangement.song, setup);
    const { arrangement, music } = this;
    timeline.selection.value = setup.selection;
    timeline.cursor.value = (this.passage.peek() ?? arrangement.whole.peek()).start;
    const stops = [
      effect(() => {
        const now = {
          key: arrangement.chosenKey.value,
          tempo: arrangement.tempo.value,
          selection: timeline.selection.value,
          levels: music.levels.value,
          isOwnMuted: music.isOwnMuted.value,
        };
        // An exercise begins afresh each time. A built-in tune, which has words, is a song like any other.
        if (model.song || model.isRecorded || model.melody.lyrics) practice.keepSetup(model, now);
      }),
      effect(() => {
        const end = arrangement.endSeconds.value;
        untracked(() => {
          timeline.setExtent({ start: -MARGIN_SECONDS, end: end + MARGIN_SECONDS });
          if (end > LONG_SECONDS) timeline.show(readableSeconds(), timeline.cursor.value - MARGIN_SECONDS);
        });
      }),
      arrangement.setting.subscribe(() => {
        this.forget();
        this.lineMarks.value = new Map();
        if (this.isHearing('model')) this.hear();
        else this.stop();
        this.voice.value = 'model';
      }),
      // The player has read ahead, and a new level should be heard at once.
      effect(() => {
        void [music.levels.value, music.isOwnMuted.value];
        untracked(() => this.isHearing('model') && this.hear());
      }),
    ];
    this.dispose = () => {
      for (const stop of stops) stop();
      this.stop();
      music.dispose();
    };
  }

  /** Reads signals. */
  isHearing(voice: Voice): boolean {
    return this.player.isPlaying.value && !this.attempt.value && this.voice.value === voice;
  }

  /** The passage stays on the same notes. */
  setTempo(tempo: number): void {
    const { selection, cursor } = this.timeline;
    const stretch = this.arrangement.tempo.peek() / tempo;
    const selected = selection.peek();
    batch(() => {
      selection.value = selected && { start: selected.start * stretch, end: selected.end * stretch };
      cursor.value = cursor.peek() * stretch;
      this.arrangement.tempo.value = tempo;
    });
  }

  setLoops(loops: boolean): void {
    this.loops.value = loops;
    clearTimeout(this.loopTimer);
    if (this.player.isPlaying.peek() && !this.attempt.peek()) this.hear();
  }

  /** Makes a line the passage: by default, the one at the cursor. */
  chooseLine(index?: number): void {
    const { timeline } = this;
    const lines = this.arrangement.lines.peek();
    const line = lines[index ?? lines.findIndex(({ end }) => end > timeline.cursor.peek())] ?? lines[0];
    this.stop();
    batch(() => {
      this.forget();
      timeline.selection.value = line;
      timeline.cursor.value = line.start;
      timeline.fit();
    });
  }

  clearPassage(): void {
    const { timeline } = this;
    const { start } = this.arrangement.whole.peek();
    this.stop();
    timeline.point(start);
    timeline.show(timeline.reachSeconds > LONG_SECONDS ? readableSeconds() : LONG_SECONDS, start - MARGIN_SECONDS);
  }

  stop(): void {
    clearTimeout(this.loopTimer);
    this.attempt.peek()?.cancel();
    this.player.stop();
  }

  /** Plays from the cursor. Call it during a click. */
  hear(voice: Voice = this.voice.peek()): void {
    clearTimeout(this.loopTimer);
    this.attempt.peek()?.cancel();
    const { timeline, player, arrangement } = this;
    const review = this.review.peek();
    const own = voice === 'attempt' ? review : undefined;
    const { start, end } = this.passage.peek() ?? own?.passage ?? { start: 0, end: arrangement.endSeconds.peek() };
    const cursor = timeline.cursor.peek();
    const from = cursor > start && cursor < end - MARGIN_SECONDS ? cursor : start;
    const place = (seconds: number) => (own ? Math.max(0, own.overlay.toAttempt(seconds)) : seconds);
    const onTime = (seconds: number) => {
      timeline.cursor.value = own ? own.overlay.toModel(seconds) : seconds;
      timeline.reveal(timeline.cursor.peek());
    };
    const last = own ? Math.min(own.sound.durationSeconds, place(end) + MARGIN_SECONDS) : end;
    this.voice.value = own ? 'attempt' : 'model';
    const options = { start: place(start), end: last, from: place(from), loop: this.loops.peek(), onTime };
    void player.play(own?.sound ?? this.music.sound(arrangement.setting.peek()), options).then((hasEnded) => {
      if (hasEnded) timeline.cursor.value = from;
    });
  }

  /** Call it during a click. By default, in the way that was last sung. */
  async sing(mode = this.mode): Promise<void> {
    if (this.attempt.peek()) return;
    this.stop();
    this.forget();
    this.mode = mode;
    this.voice.value = 'model';
    const setting = this.arrangement.setting.peek();
    const interval = this.passage.peek() ?? this.arrangement.whole.peek();
    const seconds = interval.end - interval.start;
    const passage = passageOf(setting.melody, interval);
    if (seconds > 60 * MAX_PASSAGE_MINUTES) this.hindrance.value = 'long';
    else if (!lineOf(passage).some(Boolean)) this.hindrance.value = 'empty';
    if (this.hindrance.peek()) return;
    const { hasBacking } = this.music;
    const beat = countInBeat(passage.beatSeconds);
    const beatsBefore = Math.floor((interval.start - this.arrangement.toLesson(0)) / beat + 1e-6);
    const leadInSeconds = mode === 'along' && hasBacking ? beat * clamp(beatsBefore, 0, LEAD_IN_BEATS) : 0;
    const music = this.music.sound(setting, mode === 'listen' ? 'learn' : undefined);
    const sound = shifted(music, leadInSeconds - interval.start, leadInSeconds + seconds);
    const attempt = new Attempt(this.page, { mode, interval, passage, sound, leadInSeconds, hasBacking }, this.player);
    this.attempt.value = attempt;
    const outcome = await attempt.outcome;
    batch(() => {
      this.attempt.value = undefined;
      if (outcome === 'leaked') this.hindrance.value = outcome;
      else if (outcome !== 'cancelled') this.judge(attempt, outcome);
    });
    const goesAgain = this.loops.peek() && this.review.peek()?.comparison.match;
    if (goesAgain) this.loopTimer = setTimeout(() => this.sing(mode), LOOP_PAUSE_MS);
  }

  private forget(): void {
    this.review.value = this.hindrance.value = undefined;
  }

  private judge({ task: { mode, passage, interval } }: Attempt, { contour, sound }: Sung): void {
    const isAlong = mode === 'along';
    const a4Hz = this.page.tuning.a4Hz.peek();
    const comparison = compareMelody(passage, contour, {
      a4Hz,
      sameKey: isAlong || this.model.sameKey,
      sameTime: isAlong,
      keyWasHeard: true,
    });
    this.review.value = {
      passage: interval,
      comparison,
      sound,
      overlay: new Overlay(comparison, contour, interval.start),
    };
    this.timeline.cursor.value = interval.start;
    this.timeline.reveal(interval.start);
    if (!comparison.match) return;
    const score = comparison.mark;
    const line = this.line.peek();
    const marks =
      line === undefined
        ? markLines(this.arrangement.lines.peek(), comparison.notes, interval.start)
        : [[line, score] as const];
    this.lineMarks.value = new Map([...this.lineMarks.peek(), ...marks]);
    this.keepResult(mode, interval, score, comparison);
  }

  private keepResult(mode: Mode, { start, end }: Interval, score: number, { notes }: Comparison): void {
    const { key, tempo } = this.arrangement.setting.peek();
    const whole = this.arrangement.whole.peek();
    const isWhole = end - start > whole.end - whole.start - MARGIN_SECONDS;
    const toleranceCents = this.practice.toleranceCents.peek();
    void this.practice.results.put({
      id: newId(),
      at: Date.now(),
      modelId: this.model.id,
      modelName: this.arrangement.song.peek()?.name ?? this.model.name,
      ...(this.model.part !== undefined && { part: this.model.part }),
      scoring: SCORING,
      mode,
      score,
      keySemitones: key,
      tempo,
      ...(!isWhole && { passage: { start: (start - whole.start) * tempo, end: (end - whole.start) * tempo } }),
      notes: notes.length,
      notesRight: notes.filter((note) => verdictOf(note, toleranceCents) === 'right').length,
      toleranceCents,
    });
  }
}
