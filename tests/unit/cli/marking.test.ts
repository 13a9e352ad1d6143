import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CORPUS } from '../../../scripts/corpus.ts';
import { commandLine } from '../../support/command-line.ts';
import { describeWithCorpus } from '../../support/corpus.ts';

const { run, write } = commandLine();
const evaluate = (...args) => run('evaluate', ...args, '--step', '0.015');
const lines = (pitches) => `${pitches.join('\n')}\n`;

write('refs/a.f0ref', lines([0, 100, 100, 100]));
write('refs/b.f0ref', lines([0, 0, 0, 200, 200, 200]));
write('refs/a.wav', 'RIFF');
write('refs/README.txt', 'The references.');
write('ann/a.f0', lines([100, 100, 100, 50]));
write('ann/B.f0.csv', 'time,frequency\n0,0\n0.015,0\n0.03,0\n0.045,0\n0.06,200\n0.075,200\n');
write('=bo/a.f0', lines([0, 100, 100, 100]));
write('=bo/c.f0', lines([0]));
write('cy/a.f0', lines([0, 100, 'high', 100]));
write('cy/b.f0', lines([0, 0, 0, 200, 200, 200]));

test('a folder gives a row for each pair, and a total over all frames', () => {
  const { stdout, stderr, status } = evaluate('refs', 'ann', '--json');
  expect([stderr, status]).toEqual(['', 0]);
  expect(JSON.parse(stdout)).toEqual({
    files: [
      expect.objectContaining({ name: 'a', estimate: join('ann', 'a.f0'), falseVoicing: 1, grossError20: 1 / 3 }),
      expect.objectContaining({ name: 'b', falseVoicing: 0, missedVoicing: 1 / 3 }),
    ],
    total: expect.objectContaining({ frames: 10, falseVoicing: 1 / 4, missedVoicing: 1 / 6, grossError20: 1 / 5 }),
  });
  expect(evaluate('refs', 'ann').stdout).toMatch(
    /^ann +frames.*GE20\na +4 .*\nb +6 .*\ntotal +10 .*20\.00%\n.*1 of 4.*1 of 6.*1 of 5/,
  );
});

test('of a class, what is missing or unreadable is named, and the rest is marked', () => {
  const { stdout, stderr, status } = evaluate('refs', 'ann', '=bo', 'cy');
  expect(stdout).toMatch(/\ntotals .*\nann +10 .*\n=bo \(1 of 2 files\) +4 .*\ncy \(1 of 2 files\) +6 .*\n$/);
  expect([status, ...stderr.trim().split('\n')]).toEqual([
    1,
    expect.stringMatching(/=bo.c\.f0: No reference has its name/),
    expect.stringMatching(/=bo: The estimate for b is missing/),
    expect.stringMatching(/cy.a\.f0: Line 3: the pitch "high"/),
  ]);
  expect(JSON.parse(evaluate('refs', 'ann', 'cy', '--json').stdout).estimates).toMatchObject([
    { name: 'ann' },
    { name: 'cy', unmarked: ['a'], total: { f1: 1 } },
  ]);
  expect(evaluate('refs', '=bo', '--csv').stdout).toMatch(
    /^estimates,file,unmarked,frames,.*\n'=bo,a,0,4,3,.*\n'=bo,b,1,,.*\n'=bo,,1,4,3,/,
  );
});

test('several files are marked against one reference', () => {
  const { estimates } = JSON.parse(evaluate('refs/a.f0ref', 'ann/a.f0', '=bo/a.f0', '--json').stdout);
  expect(estimates.map(({ total }) => total.falseVoicing)).toEqual([1, 0]);
});

test('a question names the flag that answers it, and a flag can be for one side', () => {
  expect(run('evaluate', 'refs/a.f0ref', 'ann/a.f0')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--step'),
  });
  write('seconds.csv', '0,0\n0.01,220\n');
  write('wide.csv', 'time,a,b\n0,1,0\n10,1,220\n');
  expect(run('evaluate', 'seconds.csv', 'wide.csv').stderr).toMatch(/3 "b".*--pitch-column/);
  const flags = '--pitch-column b --time-unit ms --flags-for estimates --json'.split(' ');
  const { stdout, stderr } = run('evaluate', 'seconds.csv', 'wide.csv', ...flags);
  expect([JSON.parse(stdout).f1, stderr]).toEqual([1, '']);
});

test('a shift in time that would mend most errors is named, and no other', () => {
  const truth = Array.from({ length: 200 }, (_, i) => (i % 20 < 10 ? 0 : 100 + i));
  const remarkOn = (estimate) => evaluate(write('truth.f0ref', lines(truth)), write('mine.f0', lines(estimate))).stderr;
  expect(remarkOn([0, 0, ...truth])).toMatch(/30 ms late: a shift in time would mend 100%/);
  expect(remarkOn(truth.slice(3))).toMatch(/45 ms early/);
  expect(remarkOn(truth.map((hz) => 2 * hz))).toBe('');
  expect(remarkOn(truth.map(() => 900))).toBe('');
});

describeWithCorpus('the homework of a speech course', () => {
  test('gets the totals of the course’s own marker', () => {
    const course = join(CORPUS, 'odd-files', 'course');
    const { files, total } = JSON.parse(evaluate(course, course, '--json').stdout);
    expect(files).toHaveLength(6);
    expect(total).toMatchObject({ falseVoicing: 15 / 571, missedVoicing: 42 / 404, grossError20: 2 / 362 });
  });
});
