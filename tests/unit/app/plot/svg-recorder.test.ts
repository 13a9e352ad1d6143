import { expect, it } from 'vitest';
import { escapeXml, PathText, paint } from '../../../../src/app/plot/svg-recorder.ts';

it('writes a path as a canvas reads it: a first line is a move, and a point that is no number is left out', () => {
  const path = new PathText();
  path.lineTo(1, 2.004);
  path.lineTo(Number.NaN, 3);
  path.rect(0, 0, 4, 5);
  path.arc(10, 10, 2, 0, 2 * Math.PI);
  expect(path.text).toBe('M1 2M0 0h4v5h-4ZL12 10A2 2 0 0 1 8 10A2 2 0 0 1 12 10');
});

it('keeps a user’s words as text', () => {
  expect(escapeXml('<b>"a"&\u0001é')).toBe('&#60;b&#62;&#34;a&#34;&#38; é');
});

it('gives a colour’s opacity apart', () => {
  expect(paint('fill', 'rgba(1, 2, 3, 0.5)', 0.5)).toBe('fill="rgb(1, 2, 3)" fill-opacity="0.25"');
  expect(paint('stroke', '#010203')).toBe('stroke="#010203"');
});
