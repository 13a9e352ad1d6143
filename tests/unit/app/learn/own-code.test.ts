import { describe, expect, test } from 'vitest';
import { loaderOf } from '../../../../src/app/views/learn/own/script.ts';
import { STARTER } from '../../../../src/app/views/learn/own/starter.ts';
import { trackSamples } from '../../../../src/index.ts';
import { synthesiseVoice } from '../../../../src/synthesis/voice.ts';

const load = (code) => new Function(`return ${loaderOf(code)}`)()();

describe('a module as a script', () => {
  test.each([
    'export default function detect() { return 7; }',
    'export default function () { return 7; }\n[1].length',
    'export\ndefault\n(() => 7) // the end',
    '#!/usr/bin/env node\nexport const n = 7\nexport default () => n',
    'const f = () => n\nexport {\n  f as default,\n  n }\nconst n = await 7',
    "// export default 1\nconst s = 'export default 2';\nexport default function f() { return s.length - 9; }",
  ])('keeps its meaning and its lines: %j', async (code) => {
    expect((await load(code))()).toBe(7);
    expect(loaderOf(code).split('\n')).toHaveLength(code.split('\n').length + 1);
  });

  test.each([
    ['\n\nlet let;', 3],
    ['}); escape(); (() => {', 1],
    ["export default 1;\nexport * from 'a';", 2],
    ['export function detect() {}', undefined],
  ])('is refused with its line: %j', (code, line) => {
    expect(() => loaderOf(code)).toThrow(expect.objectContaining({ line, message: expect.stringMatching(/\w/) }));
  });
});

test.each([100, 125, 200, 250, 400])(
  'the starter has ten lines, and finds %d Hz but nothing in silence',
  async (pitch) => {
    expect(STARTER.trim().split('\n')).toHaveLength(10);
    const method = await load(STARTER);
    const { samples } = synthesiseVoice({ sampleRate: 16_000, seconds: 0.3, pitch, vowel: 'e' });
    expect(trackSamples(samples, { sampleRate: 16_000, method }).f0[15]).toBe(pitch);
    expect(trackSamples(new Float32Array(320), { sampleRate: 16_000, method }).f0).toEqual([0, 0]);
  },
);
