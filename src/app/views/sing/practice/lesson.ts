// A model as it is being practised: its key, tempo and passage, the attempt under way, and the last review.
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Interval } from '../../../../contour/contour.ts';
import { temperedMidi } from '../../../../contour/temperaments.ts';
import { A4_HZ, centsBetween, clamp, midiToHz } from '../../../../dsp/units.ts';
import { type Comparison, compare } from '../../../../practice/compare/compare.ts';
import { lineOf, mapPitches, melodyRange, melodySpan, passageOf } from '../../../../practice/melody.ts';
import { Overlay } from '../../../../practice/overlay.ts';
import { fitToRange } from '../../../../practice/range.ts';
import { markOf, verdictOf } from '../../../../practice/review.ts';
import type { Page } from '../../../page.ts';
import { Player } from '../../../playback/player.ts';
import { contourSound, notesSound, recordingSound, type Sound, shifted } from '../../../playback/sounds.ts';
import { Timeline } from '../../../plot/timeline.ts';
import { newId } from '../../../storage/ids.ts';
import { Attempt, type Sung } from './attempt.ts';
import type { Model } from './models.ts';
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

export class Lesson {
  /** Without one, the key is fitted to the singer's range. */
  readonly chosenKey = signal<number | undefined>(undefined);
  readonly tempo = signal(1);
  readonly loops = signal(false);
  readonly attempt = signal<Attempt | undefined>(undefined);
  readonly review = signal<Review | undefined>(undefined);
  /** Why the last attempt has no review. */
  readonly hindrance = signal<'leaked' | 'empty' | 'long' | undefined>(undefined);
  /** What is being played, or was last. */
  readonly voice = signal<Voice>('model');
  readonly player: Player;
  readonly timeline = new Timeline(0);
  private readonly span: Interval;
  private loopTimer: ReturnType<typeof setTimeout> | undefined;
  readonly dispose: () => void;

  /** A recording that already fits stays in its own key, where it can be heard as it was sung. */
  readonly fittedKey = computed(() => {
    const { melody, take } = this.model;
    const voice = this.practice.voiceRange.value;
    const { low, high } = melodyRange(melody);
    return !voice || (take && low > voice.low - 1 && high < voice.high + 1) ? 0 : fitToRange(melody, voice);
  });

  readonly key = computed(() => this.chosenKey.value ?? this.fittedKey.value);

  /** On the lesson's clock, which begins with the first note. */
  readonly melody = computed(() => {
    const { melody, take } = this.model;
    // A recording keeps its pitch in Hz whatever A4 is, so its place among the notes moves.
    const retuning = take ? centsBetween(A4_HZ.standard, this.page.tuning.a4Hz.value) / 100 : 0;
    const [key, tuning] = [this.key.value, this.page.tuning.temperament.value];
    const move = (midi: number) => (melody.line ? midi + key + retuning : temperedMidi(midi + key, tuning));
    return mapPitches(passageOf(melody, this.span, this.tempo.value), move);
  });

  readonly whole = computed((): Interval => ({ start: 0, end: (this.span.end - this.span.start) / this.tempo.value }));

  /** The selection, out to whole notes. */
  readonly passage = computed((): Interval | undefined => {
    const selected = this.timeline.selection.value;
    if (!selected) return undefined;
    const notes = this.melody.value.notes.filter(
      ({ start, end }) => start + end >= 2 * selected.start && start + end < 2 * selected.end,
    );
    if (notes.length > 0) return melodySpan({ notes });
    return { start: Math.max(0, selected.start), end: Math.min(this.whole.value.end, selected.end) };
  });

  constructor(
    private readonly page: Page,
    private readonly practice: PracticeState,
    readonly model: Model,
  ) {
    this.player = new Player(page.loudspeaker);
    this.span = melodySpan(model.melody);
    const setup = this.practice.setupOf(model);
    this.chosenKey.value = setup.key;
    this.tempo.value = setup.tempo;
    this.timeline.selection.value = setup.selection;
    const stops = [
      effect(() => {
        const now = { key: this.chosenKey.value, tempo: this.tempo.value, selection: this.timeline.selection.value };
        if (model.take || model.part !== undefined) this.practice.keepSetup(model, now);
      }),
      effect(() => {
        void [this.melody.value, this.page.tuning.a4Hz.value];
        untracked(() => this.reset());
      }),
      effect(() => {
        const { end } = this.whole.value;
        untracked(() => {
          this.timeline.setExtent({ start: -MARGIN_SECONDS, end: end + MARGIN_SECONDS });
          if (end > LONG_SECONDS) this.timeline.show(readableSeconds(), -MARGIN_SECONDS);
          this.timeline.reveal(this.timeline.selection.value?.start ?? 0);
        });
      }),
    ];
    this.dispose = () => {
      for (const stop of stops) stop();
      this.stop();
    };
  }

  /** The passage stays on the same notes. */
  setTempo(tempo: number): void {
    const { selection, cursor } = this.timeline;
    const stretch = this.tempo.peek() / tempo;
    const selected = selection.peek();
    batch(() => {
      selection.value = selected && { start: selected.start * stretch, end: selected.end * stretch };
      cursor.value = cursor.peek() * stretch;
      this.tempo.value = tempo;
    });
  }

  setLoops(loops: boolean): void {
    this.loops.value = loops;
    clearTimeout(this.loopTimer);
    if (this.player.isPlaying.peek() && !this.attempt.peek()) this.hear();
  }

  stop(): void {
    clearTimeout(this.loopTimer);
    this.attempt.peek()?.cancel();
    this.player.stop();
  }

  /** Plays from the cursor. Call it during a click. */
  hear(voice: Voice = this.voice.peek()): void {
    this.stop();
    const { timeline, player } = this;
    const review = this.review.peek();
    const own = voice === 'attempt' ? review : undefined;
    const { start, end } = this.passage.peek() ?? own?.passage ?? this.whole.peek();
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
    void player.play(own?.sound ?? this.modelSound(), options).then((hasEnded) => {
      if (hasEnded) timeline.cursor.value = from;
    });
  }

  /** Call it during a click. */
  async sing(mode: Mode): Promise<void> {
    if (this.attempt.peek()) return;
    this.reset();
    const interval = this.passage.peek() ?? this.whole.peek();
    const seconds = interval.end - interval.start;
    const passage = passageOf(this.melody.peek(), interval);
    if (seconds > 60 * MAX_PASSAGE_MINUTES) this.hindrance.value = 'long';
    else if (!lineOf(passage).some(Boolean)) this.hindrance.value = 'empty';
    if (this.hindrance.peek()) return;
    const attempt = new Attempt(
      this.page,
      mode,
      passage,
      shifted(this.modelSound(), -interval.start, seconds),
      this.player,
    );
    this.attempt.value = attempt;
    const outcome = await attempt.outcome;
    batch(() => {
      this.attempt.value = undefined;
      if (outcome === 'leaked') this.hindrance.value = outcome;
      else if (outcome !== 'cancelled') this.judge(attempt, outcome, interval);
    });
    const goesAgain = this.loops.peek() && this.review.peek()?.comparison.match;
    if (goesAgain) this.loopTimer = setTimeout(() => this.sing(mode), LOOP_PAUSE_MS);
  }

  private reset(): void {
    this.stop();
    this.review.value = this.hindrance.value = undefined;
    this.voice.value = 'model';
  }

  private modelSound(): Sound {
    const { take } = this.model;
    if (take?.sampleRate && this.key.peek() === 0 && this.tempo.peek() === 1) {
      return shifted(recordingSound(take), -this.span.start);
    }
    const { notes, line } = this.melody.peek();
    const hzOf = (midi: number) => midi && midiToHz(midi, this.page.tuning.a4Hz.peek());
    if (line) return contourSound(line.map((midi) => ({ f0: hzOf(midi) })));
    return notesSound(notes.map((note) => ({ ...note, hz: hzOf(note.midi) })));
  }

  private judge({ mode, passage }: Attempt, { contour, sound }: Sung, interval: Interval): void {
    const isAlong = mode === 'along';
    const options = {
      a4Hz: this.page.tuning.a4Hz.peek(),
      sameKey: isAlong || this.model.sameKey,
      sameTime: isAlong,
      keyWasHeard: true,
    };
    const comparison = compare(passage, contour, options);
    this.review.value = {
      passage: interval,
      comparison,
      sound,
      overlay: new Overlay(comparison, contour, interval.start),
    };
    this.timeline.cursor.value = interval.start;
    this.timeline.reveal(interval.start);
    if (!comparison.match) return;
    const tempo = this.tempo.peek();
    const isWhole = interval.end - interval.start > this.whole.peek().end - MARGIN_SECONDS;
    void this.practice.results.put({
      id: newId(),
      at: Date.now(),
      modelId: this.model.id,
      modelName: this.model.name,
      ...(this.model.part !== undefined && { part: this.model.part }),
      scoring: SCORING,
      mode,
      score: markOf(comparison),
      keySemitones: this.key.peek(),
      tempo,
      ...(!isWhole && { passage: { start: interval.start * tempo, end: interval.end * tempo } }),
      notes: comparison.notes.length,
      notesRight: comparison.notes.filter((note) => verdictOf(note, this.practice.toleranceCents.peek()) === 'right')
        .length,
      toleranceCents: this.practice.toleranceCents.peek(),
    });
  }
}
