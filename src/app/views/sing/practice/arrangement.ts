// A model in the key and at the tempo in which it is practised. Times are on the lesson's clock, which runs at that tempo.
import { computed, type ReadonlySignal, signal } from '@preact/signals';
import type { Interval } from '../../../../contour/contour.ts';
import { temperedMidi } from '../../../../contour/temperaments.ts';
import { A4_HZ, centsBetween, midiToHz } from '../../../../dsp/units.ts';
import { linesOf } from '../../../../practice/lines.ts';
import {
  type Melody,
  mapPitches,
  melodyRange,
  melodySpan,
  type NoteRange,
  passageOf,
} from '../../../../practice/melody.ts';
import { fitToRange } from '../../../../practice/range.ts';
import type { Tuning } from '../../../session/tuning.ts';
import type { Model } from './models.ts';
import type { Setting } from './music.ts';
import type { Setup } from './setups.ts';
import { type KeptSong, melodyOf } from './songs/kept-song.ts';
import type { PracticeState } from './state.ts';

const NEAR_OCTAVES = [0, -12, 12, -24, 24];

/** A song that already fits stays in its key. A band moves by half an octave at most, and is sung in any octave. */
function keyFor(melody: Melody, voice: NoteRange, { song, recording, isRecorded }: Model): number {
  const { low, high } = melodyRange(melody);
  const fits = (semitones: number) => low + semitones > voice.low - 1 && high + semitones < voice.high + 1;
  const key = fitToRange(melody, voice);
  if (recording && song?.hasBand) return NEAR_OCTAVES.some(fits) ? 0 : key - 12 * Math.round(key / 12);
  return (song || isRecorded) && fits(0) ? 0 : key;
}

export class Arrangement {
  /** Without one, the key is fitted to the singer's range. */
  readonly chosenKey;
  readonly tempo;

  /** As it is now: its notes may be corrected, and its words read again. */
  readonly song: ReadonlySignal<KeptSong | undefined> = computed(
    () => this.model.song && (this.practice.songs.get(this.model.song.id) ?? this.model.song),
  );

  /** In its own key, and on its own clock. */
  readonly source = computed(() => (this.song.value ? melodyOf(this.song.value, this.model.part) : this.model.melody));

  /** The part of the model's clock that is shown: from the first note to the last, or all of a song's recording. */
  private readonly span = computed((): Interval => {
    const { song, isRecorded, recording } = this.model;
    const span = melodySpan(this.source.value);
    if (!song || !isRecorded) return span;
    return { start: 0, end: Math.max(span.end, recording ? recording.audio.size / 2 / recording.sampleRate : 0) };
  });

  readonly fittedKey = computed(() => {
    const voice = this.practice.voiceRange.value;
    // A correction must not change the key under the user's hands.
    return voice ? keyFor(this.model.melody, voice, this.model) : 0;
  });

  readonly key = computed(() => this.chosenKey.value ?? this.fittedKey.value);

  readonly setting = computed((): Setting => {
    const [key, tempo, span] = [this.key.value, this.tempo.value, this.span.value];
    const [a4Hz, temperament] = [this.tuning.a4Hz.value, this.tuning.temperament.value];
    // A recording keeps its pitch in Hz whatever A4 is, so its place among the notes moves.
    const retuning = this.model.isRecorded ? centsBetween(A4_HZ.standard, a4Hz) / 100 : 0;
    const isWritten = !this.model.isRecorded && !this.source.value.line;
    const move = (midi: number) => (isWritten ? temperedMidi(midi + key, temperament) : midi + key + retuning);
    const melody = mapPitches(passageOf(this.source.value, span, tempo), move);
    return { melody, key, tempo, originSeconds: span.start, move, hzOf: (midi) => midi && midiToHz(midi, a4Hz) };
  });

  readonly melody = computed(() => this.setting.value.melody);

  readonly endSeconds = computed(() => this.toLesson(this.span.value.end));

  /** From the first note to the last. */
  readonly whole = computed(() => this.place(melodySpan(this.source.value)));

  /** They are the same at any tempo. */
  readonly lines = computed(() => linesOf(this.source.value).map((line) => this.place(line)));

  constructor(
    private readonly tuning: Tuning,
    private readonly practice: PracticeState,
    private readonly model: Model,
    setup: Setup,
  ) {
    this.chosenKey = signal(setup.key);
    this.tempo = signal(setup.tempo);
  }

  toLesson(modelSeconds: number): number {
    return (modelSeconds - this.span.value.start) / this.tempo.value;
  }

  toModel(seconds: number): number {
    return this.span.value.start + seconds * this.tempo.value;
  }

  private place({ start, end }: Interval): Interval {
    return { start: this.toLesson(start), end: this.toLesson(end) };
  }
}
