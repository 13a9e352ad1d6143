// Other programs' tables are read rightly, what had to be assumed is said, and what cannot be known is asked.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pitchReader } from '../../../src/evaluation/align.ts';
import { decodeAudio } from '../../../src/formats/audio/decode.ts';
import { openContour, readContour } from '../../../src/formats/read-contour.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { framesOf, written } from '../../support/contours.ts';
import { describeWithTool, temporaryFolder } from '../../support/tools.ts';

const CONTOUR = [0, 220, 440].map((f0, i) => ({ time: i / 100, f0 }));
const remarksOn = (text, choices?) => openContour(text, choices).remarks.map(({ text }) => text);
const pitchesOf = (text, choices?) => readContour(text, choices).map(({ f0 }) => f0);

test.each([
  ['SwiftF0', 'timestamp,pitch_hz,confidence,voiced\n0,91,0.2,false\n0.01,220,0.4,true\n0.02,440,1,true'],
  ['pYIN in pandas', ',times,f0,voiced_flag,voiced_prob\n0,0.0,91,False,0.0\n1,0.01,220,True,0.3\n2,0.02,440,True,1'],
  ['an empty voicing column', 'time,f0,voiced\n0,0,\n0.01,220,\n0.02,440,'],
  ['an unvoiced flag', 'time,f0,unvoiced\n0,91,1\n0.01,220,0\n0.02,440,0'],
  [
    'REAPER',
    'EST_File Track\nDataType ascii\nNumFrames 3\nNumChannels 1\nFrameShift 0.00000\nVoicingEnabled true\nEST_Header_End\n0.000000 0 -1.000000\n0.010000 1 220.000000\n0.020000 1 440.000000\n',
  ],
  [
    'openSMILE',
    "name;frameIndex;frameTime;voiceProb_sma;F0_sma;F0env_sma;F0_sma_de\n'a';0;0.00;0.1;0;99;1\n'a';1;0.01;0.9;2.2e+02;99;1\n'a';2;0.02;0.9;4.4e+02;99;1",
  ],
  [
    'eGeMAPS',
    "name;frameTime;F0semitoneFrom27.5Hz_sma3nz;logRelF0-H1-H2_sma3nz;F1frequency_sma3nz\n'a';0.00;0;1;500\n'a';0.01;36;1;500\n'a';0.02;48;1;500",
  ],
  [
    'openSMILE in pandas',
    'file,start,end,F0final_sma\na.wav,0 days 00:00:00,0 days 00:00:00.06,0.0\na.wav,0 days 00:00:00.010000,0 days 00:00:00.07,220.0\na.wav,0 days 00:00:00.020000,0 days 00:00:00.08,440.0',
  ],
  ['Sonic Visualiser', 'TIME,VALUE,LABEL\n0.000000000,-220,\n0.010000000,220,a\n0.020000000,440,'],
  ['Sonic Visualiser without a header', '0.000000000,0,a\n0.010000000,220,\n0.020000000,440,'],
  ['Sonic Annotator', '"a.wav",0.000000000,0\n,0.010000000,220\n,0.020000000,440'],
  ['a pitch after another measure', 'time,intensity,mean_f0\n0,60,0\n0.01,61,220\n0.02,62,440'],
  ['a confidence named after the pitch', 'time,pitch_confidence,pitch\n0,0.1,0\n0.01,0.9,220\n0.02,0.9,440'],
  ['a tuner’s offsets', 'time,frequency,offset\n0,0,0\n0.01,220,3\n0.02,440,-2'],
  ['timeMs', 'timeMs,pitchHz\n0,0\n10,220\n20,440'],
  ['R’s write.table', '"time" "f0"\n"1" 0 NA\n"2" 0.01 220\n"3" 0.02 440'],
  ['R’s write.table, unquoted, with tabs', 'time\tf0\n1\t0\tNA\n2\t0.01\t220\n3\t0.02\t440'],
  ['R’s write.csv2', '"";"time";"f0"\n"1";0;NA\n"2";0,01;220\n"3";0,02;440'],
])('reads %s, with nothing to remark', (_, text) => {
  expect(openContour(text)).toMatchObject({ points: CONTOUR, remarks: [] });
});

test.each([
  ['time,frequency,confidence,volume\n0.000,0,0,1\n10.000,220,1,1\n20.000,440,1,1', /milliseconds, as PESTO/],
  ['time,f0_smooth,f0\n0,1,0\n0.01,1,220\n0.02,1,440', /the pitch is read from "f0"/],
  ['时间,基频\n0,0\n0.01,220\n0.02,440', /time is read from "时间", and the pitch from "基频"/],
  ['0,0,0.1\n0.01,220,0.9\n0.02,440,0.9', /time is read from column 1, and the pitch from column 2/],
])('says what it assumed of %j', (text, remark) => {
  expect([readContour(text), remarksOn(text)]).toEqual([CONTOUR, [expect.stringMatching(remark)]]);
});

test.each([
  [
    'time,a,b\n0,1,0\n0.01,1,220\n0.02,1,440',
    /which column is the pitch.*1 "time", 2 "a", 3 "b"/,
    { pitchColumn: 'b' },
  ],
  ['time,f0_praat,f0_crepe\n0,0,9\n0.01,220,9\n0.02,440,9', /more than one column/, { pitchColumn: 'F0 praat' }],
  ['x,y,f0\n5,0,0\n6,0.01,220\n7,0.02,440', /which column is the time/, { timeColumn: 'y' }],
  ['0,0,0\n0.01,1,220\n0.02,1,440', /no header.*3 "0"/, { pitchColumn: '3' }],
  ['0,0.00,0\n1,0.01,220\n2,0.02,440', /no header/, { timeColumn: '2', pitchColumn: '3' }],
  ['frame,f0\n0,0\n1,220\n2,440', /no column gives the time/, { stepSeconds: 0.01 }],
  ['0\n220\n440\n', /one number on each line/, { stepSeconds: 0.01 }],
  ['# mine\nf0\r\n0,0\r\n220,0\r\n440,0\r\n\r\n', /one number on each line/, { stepSeconds: 0.01 }],
  ['f0\n""\n220.0\n440.0', /one number on each line/, { stepSeconds: 0.01 }],
])('asks about %j, and reads it once it is told', (text, question, choices) => {
  expect(() => readContour(text)).toThrow(question);
  expect(openContour(text, choices)).toMatchObject({ points: CONTOUR, remarks: [] });
});

test.each([
  ['start,end,midi,note,cents,hz\n0.10,0.50,57.000,A3,0.0,220.00\n', /as notes and labels do.*6 "hz"/],
  ['TIME,VALUE,DURATION,LEVEL,LABEL\n0.1,220,0.4,1,\n0.6,330,0.2,1,', /as notes and labels do/],
  ['time,intensity\n0,60\n0.01,61', /which column is the pitch/],
  ['frameIndex;frameTime;pcm_LOGenergy\n0;0.00;-13\n1;0.01;-12', /which column is the pitch/],
  ['"0.5"\t"0.9"\t"ma"\n"1.0"\t"1.4"\t"mi"\n', /these are labels/],
  ['EST_File Track\nDataType binary2\n\0\0', /REAPER again with -a/],
])('refuses %j', (text, message) => expect(() => readContour(text)).toThrow(message));

test('a confidence is applied only when asked, and its treatment is said', () => {
  const crepe = 'time,frequency,confidence\n0.000,91,0.2\n0.010,220,0.5\n0.020,440,0.9';
  expect([pitchesOf(crepe), remarksOn(crepe)]).toEqual([
    [91, 220, 440],
    [expect.stringMatching(/"confidence".*1 of its 3/)],
  ]);
  expect(openContour(crepe, { minConfidence: 0.5 })).toMatchObject({ points: CONTOUR, remarks: [] });
  expect(remarksOn(crepe.replace('frequency', 'f0'))).toEqual([]);
});

test('times that are far apart, and pitches that are too low, are remarked on', () => {
  const text = Array.from({ length: 12 }, (_, i) => `${10 * i},220`).join('\n');
  expect(remarksOn(text)).toEqual(['Its times are 10 apart, and are read as seconds.']);
  expect(readContour(text, { timeUnit: 'ms' })[11].time).toBe(0.11);
  expect(remarksOn('time,f0\n0,5.3\n0.01,5.4')).toEqual([expect.stringContaining('may not be a pitch in Hz')]);
});

test('an empty line in one column is a frame only where nothing else means unvoiced', () => {
  const step = { stepSeconds: 0.01 };
  expect(pitchesOf('220\n\n\n440\n', step)).toEqual([220, 0, 0, 440]);
  expect(pitchesOf('220\n--\nNaN\n440\n', step)).toEqual([220, 0, 0, 440]);
  expect(pitchesOf('0\n220\n\n440\n', step)).toEqual([0, 220, 440]);
  expect(remarksOn('0\n220\n\n440\n', step)).toEqual(['Its empty lines, 1 in all, are not frames.']);
  expect(() => readContour('0\n220\nhigh\n440', step)).toThrow('Line 3: the pitch "high"');
});

describe('a PitchTier', () => {
  const tier = (...points) => `"ooTextFile" "PitchTier" 0 2 ${points.length} ${points.flat().join(' ')}`;
  const at = (file, times, choices?) => times.map(pitchReader(readContour(file, choices)));

  test('whose points are far apart is joined by straight lines in Hz', () => {
    const drawn = tier([0.2, 180], [0.9, 260], [1.7, 150]);
    expect(at(drawn, [0.1, 0.55, 1.3, 1.8])).toEqual([0, expect.closeTo(220, 9), expect.closeTo(205, 9), 0]);
    expect(at(drawn, [0.2, 0.55], { gaps: 'unvoiced' })).toEqual([180, 0]);
    expect(remarksOn(drawn)).toEqual([expect.stringContaining('straight lines')]);
    expect(() => readContour(tier([0, 100], [21_000, 100]))).toThrow('up to 60 s apart');
  });

  test('of a tracker’s frames keeps its gaps, unless it is told otherwise', () => {
    const frames = tier([0.1, 100], [0.11, 100], [0.12, 100], [0.32, 200]);
    expect([at(frames, [0.22]), remarksOn(frames)]).toEqual([[0], [expect.stringContaining('count as unvoiced')]]);
    expect(at(frames, [0.22], { gaps: 'join' })).toEqual([expect.closeTo(150)]);
  });

  test('of ours keeps its gaps, however few its frames', () => {
    const frames = framesOf(Array.from({ length: 101 }, (_, i) => (i % 50 === 0 ? 57 : 0)));
    const file = written('pitchtier', { name: 'a', durationSeconds: 1.01, frames });
    expect([at(file, [0, 0.01, 0.25, 0.5]), remarksOn(file)]).toEqual([[220, 0, 0, 220], []]);
  });
});

describeWithTool('praat')('what Praat saves', () => {
  const folder = temporaryFolder();
  const read = (name) => readFileSync(join(folder, name));

  test('a Pitch and a PitchTier read alike in every form, and neither is taken for audio', async () => {
    const save = (kind) => ['binary', 'text', 'short text'].map((form) => `Save as ${form} file: "${form}.${kind}"`);
    const script = [
      'Create Sound from formula: "s", 1, 0, 0.5, 8000, "(x < 0.25) * sin(2 * pi * 200 * x)"',
      ...save('Sound'),
      'To Pitch: 0.01, 75, 600',
      ...save('Pitch'),
      'Down to PitchTier',
      ...save('PitchTier'),
    ];
    writeFileSync(join(folder, 'save.praat'), script.join('\n'));
    execFileSync('praat', ['--run', join(folder, 'save.praat')]);
    for (const kind of ['Pitch', 'PitchTier']) {
      const reading = openContour(read(`binary.${kind}`));
      expect([0.1, 0.4].map(pitchReader(reading.points))).toEqual([expect.closeTo(200, 1), 0]);
      expect(reading.durationSeconds).toBe(0.5);
      for (const form of ['text', 'short text']) expect(openContour(read(`${form}.${kind}`))).toEqual(reading);
      await expect(decodeAudio(read(`binary.${kind}`))).rejects.toThrow(`This is a Praat ${kind} file`);
      expect(() => readContour(read(`binary.${kind}`).subarray(0, 70))).toThrow('binary Praat file is damaged');
    }
    await expect(decodeAudio(read('binary.Sound'))).rejects.toThrow('Save as WAV file');
  });
});

test.each([
  ['“l’été” – 5 €…', [0x93, 0x6c, 0x92, 0xe9, 0x74, 0xe9, 0x94, 0x20, 0x96, 0x20, 0x35, 0x20, 0x80, 0x85]],
  ['слово', [0xf1, 0xeb, 0xee, 0xe2, 0xee]],
  ['あめ', [0x82, 0xa0, 0x82, 0xdf]],
])('%s is read from its Windows code page', (text, codes) => expect(decodeText(Uint8Array.from(codes))).toBe(text));
