// Sound must stay at its time and pitch, wherever it starts and whatever happened to the file before it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { decodeAudio } from '../../../../src/formats/audio/decode.ts';
import { seededRandom } from '../../../../src/synthesis/random.ts';
import { bytes, wavOfChannels } from '../../../support/audio-files.ts';
import { describeWithTool, ffmpeg, temporaryFolder } from '../../../support/tools.ts';

const folder = temporaryFolder();
const SOURCE = join(folder, 'source.wav');
const RATE = 48000;
const VIDEO = '-f lavfi -i color=size=16x16:rate=5:duration=10';

function make(name: string, flags: string) {
  ffmpeg([...flags.replaceAll('SOURCE', SOURCE).split(' ').filter(Boolean), join(folder, name)]);
  return readFileSync(join(folder, name));
}

/** When each loud beep begins, and its pitch from its zero crossings. */
function beepsIn({ samples, sampleRate }) {
  const beeps = [];
  for (let n = 0; n < samples.length; n++) {
    if (Math.abs(samples[n]) < 0.3) continue;
    const middle = samples.subarray(n + Math.round(0.05 * sampleRate), n + Math.round(0.15 * sampleRate));
    beeps.push({ time: n / sampleRate, hz: 10 * middle.filter((x, i) => x > 0 && middle[i - 1] <= 0).length });
    n += Math.round(0.5 * sampleRate);
  }
  return beeps;
}

const lastBeep = (recording) => beepsIn(recording).at(-1).time;

/** As ffmpeg reads the file when it is told to follow the timestamps. */
function byFfmpeg(name: string) {
  const raw = ffmpeg(['-i', join(folder, name), ...`-af aresample=${RATE}:async=1:first_pts=0 -f f32le -`.split(' ')]);
  return { samples: new Float32Array(new Uint8Array(raw).buffer), sampleRate: RATE };
}

describeWithTool('ffmpeg')('times in files', () => {
  // Six seconds of faint noise, with 400 Hz for 0.2 s from 0.5 s and from 5.5 s.
  beforeAll(() => {
    const random = seededRandom(1);
    const sample = (_, n) =>
      (n / RATE + 4.5) % 5 < 0.2 ? 0.6 * Math.sin((2 * Math.PI * 400 * n) / RATE) : 0.02 * (random() - 0.5);
    writeFileSync(SOURCE, wavOfChannels([Float32Array.from({ length: 6 * RATE }, sample)], RATE));
  });

  const CLOCKED = [
    ['mp4', '-c:a aac'],
    ['mp4', '-c:a libopus'],
    ['mov', '-c:a alac'],
    ['mkv', '-c:a aac'],
    ['mkv', '-c:a libopus'],
    ['mkv', '-c:a libvorbis'],
    ['mkv', '-c:a libmp3lame'],
    ['mkv', '-c:a flac'],
    ['mkv', '-c:a pcm_s16le'],
  ];

  test.each(CLOCKED)('sound that starts late in a video, or has a gap, keeps its times: %s %s', async (type, codec) => {
    const gap = String.raw`-af asetpts=PTS+gte(T\,4)*2/TB`;
    const name = `late.${type}`;
    const read = await decodeAudio(make(name, `${VIDEO} -itsoffset 1.5 -i SOURCE ${gap} -c:v mpeg4 ${codec}`));
    const expected = beepsIn(byFfmpeg(name));
    expect(expected.map(({ time }) => Math.round(time))).toEqual([2, 9]);
    const errors = beepsIn(read).map(({ time }, i) => Math.abs(time - expected[i].time));
    expect(errors).toHaveLength(2);
    expect(Math.max(...errors)).toBeLessThan(0.03);
    expect(read.warnings).toEqual([]);
  });

  test.each(['opus', 'ogg'])('a gap in an .%s file is silence', async (type) => {
    const read = await decodeAudio(make(`gap.${type}`, String.raw`-i SOURCE -af asetpts=PTS+gte(T\,3)*2/TB`));
    expect([lastBeep(read), read.warnings]).toEqual([expect.closeTo(7.5, 1.5), []]);
  });

  test('a piece of a broadcast counts from its own start', async () => {
    const read = await decodeAudio(make('piece.mka', '-i SOURCE -c:a flac -output_ts_offset 5000'));
    expect([lastBeep(read), read.warnings]).toEqual([expect.closeTo(5.5, 2), []]);
  });

  test.each([
    ['mp3', '-ar 44100', '-ar 22050 -ac 2'],
    ['mp3', '-ar 16000 -write_xing 0 -ac 2', '-ar 48000 -write_xing 0 -write_id3v1 1'],
    ['mp3', '-metadata title=One -write_id3v1 1', ''],
    ['aac', '-ar 44100', '-ar 16000 -ac 2'],
  ])('two .%s files that are joined keep their pitch: %s, then %s', async (type, ...flags) => {
    const parts = flags.map((each) => make(`part.${type}`, `-i SOURCE ${each}`));
    const [first, second] = [await decodeAudio(parts[0]), await decodeAudio(parts[1])];
    const read = await decodeAudio(bytes(...parts));
    expect(beepsIn(read).map(({ hz }) => hz)).toEqual(Array(4).fill(expect.closeTo(400, -1.4)));
    expect(lastBeep(read)).toBeCloseTo(first.samples.length / first.sampleRate + lastBeep(second), 2);
    expect(read.warnings).toEqual([]);
  });

  test.each([
    ['a.opus', '-b:a 128k', 0.003],
    ['a.ogg', '-q:a 8', 0.003],
    ['a.flac', '-sample_fmt s16', 0.001],
    ['steady.mp3', '-b:a 128k -write_xing 0', 0.001],
    ['varying.mp3', '-q:a 2', 0.001],
    ['a.aac', '-b:a 128k', 0.05],
    ['a.m4a', '-b:a 128k', 0.001],
    ['opus.mp4', '-c:a libopus -b:a 128k', 0.003],
    ['a.webm', '-b:a 128k -cluster_time_limit 500', 0.003],
  ])('after 16 kB of zeros, %s carries on at the right time and says where', async (name, flags, tolerance) => {
    const file = make(name, `-i SOURCE ${flags}`);
    const whole = await decodeAudio(file);
    const middle = Math.floor(file.length / 2);
    const read = await decodeAudio(file.fill(0, middle - 8000, middle + 8000));
    expect(Math.abs(lastBeep(read) - lastBeep(whole))).toBeLessThan(tolerance);
    expect(read.warnings).toHaveLength(1);
    const [from, to] = /damaged at ([\d.]+)–([\d.]+) s\./.exec(read.warnings[0]).slice(1).map(Number);
    expect([from > 0.9, from < 3, to > 3, to < 5.1]).toEqual([true, true, true, true]);
  });

  test.each(['mkv', 'mp4'])('an .%s video whose first sound track is AC-3 gives its second', async (type) => {
    const tracks = '-map 0 -map 1 -map 1 -c:v mpeg4 -c:a:0 ac3 -c:a:1 aac';
    const read = await decodeAudio(make(`two.${type}`, `${VIDEO} -i SOURCE ${tracks}`));
    expect(lastBeep(read)).toBeCloseTo(5.5, 1);
    expect(read.warnings).toEqual(['Its main sound track (ac3) cannot be read. Using track 2 of 2.']);
  });
});
