import { writeMidi } from 'midi-file';

/** Events given at absolute ticks, as [tick, event]. */
const trackOf = (events) => {
  const sorted = events.toSorted(([a], [b]) => a - b);
  const timed = sorted.map(([tick, event], i) => ({ ...event, deltaTime: tick - (sorted[i - 1]?.[0] ?? 0) }));
  return [...timed, { deltaTime: 0, type: 'endOfTrack' }];
};

/** A beat is 100 ticks. */
export const midiFile = (tracks, header = {}) =>
  Buffer.from(writeMidi({ header: { format: 1, ticksPerBeat: 100, ...header }, tracks: tracks.map(trackOf) }));

/** A key, or a chord of them, on each beat. */
export const beats = (keys, channel = 0) =>
  keys.flatMap((chord, i) =>
    [chord].flat().flatMap((noteNumber) => [
      [100 * i, { type: 'noteOn', channel, noteNumber, velocity: 80 }],
      [100 * i + 100, { type: 'noteOff', channel, noteNumber, velocity: 0 }],
    ]),
  );

export const words = (type, texts, encoding = 'utf8') =>
  texts.map((text, i) => [100 * i, { type, text: Buffer.from(text, encoding).toString('latin1') }]);
