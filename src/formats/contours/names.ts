// What the names in a header mean, in the tables of CREPE, SwiftF0, PESTO, Sonic Visualiser, openSMILE, Praat and people.
import { wordsOf } from '../cells.ts';

const TIME = /^(t|s|ms)\b|\b(secs?|seconds?|sekunden?|time(s|stamps?|steps?|ms|secs?)?|zeit|temps|tiempo|tempo)\b/;
const NOT_TIME = /\b(end|duration|step|index)\b/;
const PITCH = /\b(f0s?|hz|hertz|fr[eé][qc]u?\p{L}*|pitch\p{L}*|fundamental|grundfrequenz|tonhöhe)(?!\p{L})/u;
const PLAIN_PITCH = /^(f0( final)?|hz|freq(uency)?|pitch)( hz| sma)?$/;
/** These say something about the pitch, or are another frequency. */
const NOT_PITCH =
  /\b(env|de|delta|slope|sd|std|stdev|stddev|var|err|error|min|max|range|class|index|[fh][1-5]|formant|vibrato|rate|centroid|spectral|bandwidth)\b/;
const NOT_HERTZ = /\b(midi|semitones?|st|cents?|mel|erb|bark|k ?hz|log|ln)\b/;
const CONFIDENCE = /\b(conf|confidences?|probs?|probability|periodicity|strength|salience|clarity)\b/;
const VOICING = /\b((is|un)?voiced|voicing|vuv|v uv)\b/;
const OTHER_MEASURE = /\b(intensity|energy|rms|db|d b|loudness|volume|level|amplitude|power|hnr)\b/;
const COUNTER = /^(frames?|index|frame (index|number|no)|samples?|n|i)$/;
const END = /^(end|stop|offset|duration|tmax|xmax)\b/;

const matches = (pattern: RegExp, unless?: RegExp) => (name: string) =>
  pattern.test(wordsOf(name)) && !unless?.test(wordsOf(name));

export const isTimeName = matches(TIME, NOT_TIME);
export const isConfidenceName = matches(CONFIDENCE);
export const isVoicingName = matches(VOICING);
/** A note or a label has one, and a frame does not. */
export const isEndName = matches(END);
export const isCounterName = matches(COUNTER);
export const isPlainPitchName = matches(PLAIN_PITCH);
/** openSMILE's eGeMAPS set. */
export const isSemitonesFrom27 = matches(/^f0 semitone from27 5 hz\b/);
export const isNotHertz = (name: string): boolean => matches(NOT_HERTZ)(name) && !isSemitonesFrom27(name);

/** Whether it is known to hold something else than pitch. */
export const isOtherName = (name: string): boolean =>
  [isConfidenceName, isVoicingName, isEndName, isCounterName, matches(NOT_PITCH), matches(OTHER_MEASURE)].some((test) =>
    test(name),
  );

export const isPitchName = (name: string): boolean => matches(PITCH)(name) && !isOtherName(name);

export const isKnownName = (name: string): boolean => isTimeName(name) || matches(PITCH)(name) || isOtherName(name);
