import { expect, test } from 'vitest';
import { readLabels } from '../../../src/formats/labels.ts';

const read = (text) => readLabels(Buffer.from(text.replaceAll('|', '\t')), 'file');
const MA = { start: 0.5, end: 0.9, text: 'ma' };
const THREE = { start: 61, end: 61.4, text: '3' };

test.each([
  [
    'words|Ann|00:00:00.500|0.5|00:00:00.900|0.9|00:00:00.400|0.4|ma\r\ntones||00:01:01.000|61.0|00:01:01.400|61.4|00:00:00.400|0.4|3\r\n',
  ],
  [
    '"#file:///a.wav -- offset: 0, duration: 00:01:02.000 / 62.000 / 62000"\n\nwords||0.5|0.9|0.4|ma\ntones||61.0|61.4|0.4|3',
  ],
  ['words|01|500|900|400|ma\ntones|02|61000|61400|400|3'],
  ['words|500|900|ma\ntones|61000|61400|3'],
  ['words||00:00:00.500|00:00:00.900|ma|a.eaf\ntones||00:01:01.000|00:01:01.400|3|a.eaf'],
  [
    'Begin Time - ss.msec|End Time - ss.msec|Duration - ss.msec|words|tones|File\n0.5|0.9|0.4|ma||a.eaf\n61.0|61.4|0.4||3|a.eaf',
  ],
  ['Begin Time - msec|End Time - msec|words|tones\n500|900|ma|\n61000|61400||3'],
  ['tmin|tier|text|tmax\n0.5|words|ma|0.9\n61|tones|3|61.4'],
])('the tiers of ELAN or of a Praat table are read from %j', (text) => {
  expect(read(text)).toEqual([
    { name: 'words', labels: [MA] },
    { name: 'tones', labels: [THREE] },
  ]);
});

test.each([
  ['"0.5"|"0.9"|"ma"\n"61"|"61.4"|"3"\n'],
  ['"0,5";"0,9";"ma"\n"61";"61,4";"3"\n'],
  ['0.5,0.9,ma\n61,61.4,3'],
  ['0.5|0.9|0.4|ma\n61.0|61.4|0.4|3'],
  ['Story, told by Ann\n\nlabel,start,end\nma,0.5,0.9\n3,61,61.4'],
  ['"start" "end" "label"\n"1" 0.5 0.9 "ma"\n"2" 61 61.4 "3"'],
])('one tier is read from %j', (text) => expect(read(text)).toEqual([{ name: 'file', labels: [MA, THREE] }]));

test('quotation marks are text, unless they enclose the cells of a table', () => {
  const textsOf = (text) => read(text)[0].labels.map(({ text }) => text);
  expect(textsOf('w||0.5|0.9|"so\nw||1.0|2.0|it is"\nw||2.0|3.0|"no"')).toEqual(['"so', 'it is"', '"no"']);
  expect(textsOf('0.5 0.9 a, b, c\n1 2 start end')).toEqual(['a, b, c', 'start end']);
  expect(textsOf('0.5|0.9|"no"')).toEqual(['"no"']);
  expect(textsOf('start,end,label\n0,1,"a, ""b""\r\nc"')).toEqual(['a, "b"\nc']);
});

test('a damaged row is named', () => {
  expect(() => read('w||0.1|0.2|a\nw||soon|0.4|b\nw||0.5|0.6|c')).toThrow('Line 2: the label needs a start');
  expect(() => read('start,end,label\n0,1,"a\nb"\n3,2,c')).toThrow('Line 4: the label needs a start');
  expect(() => read('start,end,duration\n0,1,1')).toThrow('no column holds the labels’ text');
});
