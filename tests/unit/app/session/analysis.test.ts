import { expect, it, vi } from 'vitest';
import { createAnalysisChoice } from '../../../../src/app/session/analysis.ts';
import { createUserSettings } from '../../../../src/app/ui/remembered.ts';

function rangeWith(settings) {
  const getItem = (key) => JSON.stringify({ version: 1, value: settings[key.replace('etapitch.', '')] });
  vi.stubGlobal('localStorage', { getItem, setItem() {} });
  return createAnalysisChoice(createUserSettings()).pitchRange.value;
}

it.each([
  ['a new user', {}, [27.5, 4200]],
  ['a stored preset', { preset: 'speech' }, [50, 400]],
  ['a stored method of the papers', { method: 'wacf' }, [50, 1100]],
  ['a range of one’s own', { preset: 'speech', range: { minHz: 80, maxHz: 900 } }, [80, 900]],
  ['a range that is upside down', { range: { minHz: 900, maxHz: 80 } }, [27.5, 4200]],
])('the page’s range for %s', (_, settings, [minHz, maxHz]) => {
  expect(rangeWith(settings)).toEqual({ minHz, maxHz });
});
