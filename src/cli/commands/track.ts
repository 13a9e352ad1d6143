import { parse } from 'node:path';
import { Option } from 'commander';
import { FrameColumns } from '../../contour/frame-list.ts';
import { smoothContour } from '../../contour/smoothing.ts';
import { analyseStream, streamFrames } from '../../formats/audio/analyse-stream.ts';
import { findSinger } from '../../formats/audio/find-singer.ts';
import { FRAME_CSV_HEADER, frameCsvRows } from '../../formats/csv.ts';
import { FORMAT_NAMES, FORMATS, type Format, type FormatName } from '../../formats/table.ts';
import { methodOf } from '../../tracker/options.ts';
import { PitchTracker } from '../../tracker/pitch-tracker.ts';
import { RecordingTracker } from '../../tracker/recording-tracker.ts';
import { fileCommand } from '../file-command.ts';

interface TrackFlags {
  format: FormatName;
  smooth?: boolean;
  singer?: boolean;
  median?: boolean;
  intensity?: boolean;
}

export default fileCommand<TrackFlags>({
  name: 'track',
  description: 'give the pitch of every 10 ms',
  options: [
    new Option('-f, --format <name>', 'the output format').choices(FORMAT_NAMES).default('csv'),
    new Option('--smooth', 'let what comes later revise each frame'),
    new Option('--singer', 'follow the lead singer in a recording with a band, and no instrument'),
    new Option('--median', "apply Tan's smoothing: a five-point median, then the repair of short jumps"),
    new Option('--intensity', 'add the intensity to the CSV, in dB from full scale'),
  ],
  examples: [
    'etapitch track voice.wav > voice.csv',
    'etapitch track recordings/ --preset speech --smooth --format pitchtier --out-dir contours/',
    'etapitch track interview.m4a --channel 2 --method wacf --set k=4',
    'etapitch track song.mp3 --singer',
    'cat song.mp3 | etapitch track --format json',
  ],
  extension: ({ format }) => FORMATS[format].extension,
  check({ singer, analysis, intensity, format }) {
    if (singer && (intensity || format === 'intensity'))
      throw new Error(
        'The singer’s intensity cannot be told from the band’s. For that of the whole mix, leave out --singer.',
      );
    if (singer && !methodOf(analysis.method).withScorer)
      throw new Error('Only the default method can find a singer in a band. Leave out --method or --singer.');
  },
  async *run(input, { analysis: options, format, smooth, singer, median, intensity }) {
    if (format === 'csv' && !smooth && !singer && !median && !intensity) {
      // The header waits for the first frames, so that a file without any prints nothing.
      let header = FRAME_CSV_HEADER;
      for await (const frames of streamFrames(input, options)) {
        for (const rows of frameCsvRows(frames)) {
          yield header + rows;
          header = '';
        }
      }
      return;
    }
    const contour = singer
      ? await findSinger(input, options)
      : await analyseStream(input, options, smooth ? RecordingTracker : PitchTracker);
    const { f0, confidence } = contour.frames;
    const frames = new FrameColumns(median ? smoothContour(f0) : f0, confidence);
    const { write }: Format = FORMATS[format];
    yield* write({ ...contour, frames, options, name: parse(input.name).name }, { withIntensity: intensity });
  },
});
