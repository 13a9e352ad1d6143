import { parse } from 'node:path';
import { Option } from 'commander';
import { smoothContour } from '../../contour/smoothing.ts';
import { analyseStream, streamFrames } from '../../formats/audio/analyse-stream.ts';
import { FRAME_CSV_HEADER, frameCsvRow } from '../../formats/csv.ts';
import { FORMAT_NAMES, FORMATS, type FormatName } from '../../formats/table.ts';
import { fileCommand } from '../file-command.ts';

interface TrackFlags {
  format: FormatName;
  median?: boolean;
}

export default fileCommand<TrackFlags>({
  name: 'track',
  description: 'give the pitch of every 10 ms',
  options: [
    new Option('-f, --format <name>', 'the output format').choices(FORMAT_NAMES).default('csv'),
    new Option('--median', "apply Tan's smoothing: a five-point median, then the repair of short jumps"),
  ],
  examples: [
    'etapitch track voice.wav > voice.csv',
    'etapitch track recordings/ --preset speech --format pitchtier --out-dir contours/',
    'etapitch track interview.m4a --channel 2 --method wacf --set k=4',
    'cat song.mp3 | etapitch track --format json',
  ],
  extension: ({ format }) => FORMATS[format].extension,
  async *run(input, { analysis: options, format, median }) {
    if (format === 'csv' && !median) {
      // The header waits for the first samples, so that a file without any prints nothing.
      let header = FRAME_CSV_HEADER;
      for await (const frames of streamFrames(input, options)) {
        yield header + frames.map(frameCsvRow).join('');
        header = '';
      }
      return;
    }
    const contour = await analyseStream(input, options);
    const frames = median ? smoothContour(contour.frames) : contour.frames;
    yield FORMATS[format].write({ ...contour, frames, options, name: parse(input.name).name });
  },
});
