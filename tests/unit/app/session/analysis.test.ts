import { expect, it, vi } from 'vitest';

async function rangeWith(settings) {
  vi.resetModules();
  const getItem = (key) => JSON.stringify({ version: 1, value: settings[key.replace('etapitch.', '')] });
  vi.stubGlobal('localStorage', { getItem, setItem() {} });
  return (await import('../../../../src/app/session/analysis.ts')).pitchRange.value;
}

it.each([
  ['a new user', {}, [27.5, 4200]],
  ['a stored preset', { preset: 'speech' }, [50, 400]],
  ['a stored method of the papers', { method: 'wacf' }, [50, 1100]],
  ['a range of one’s own', { preset: 'speech', range: { minHz: 80, maxHz: 900 } }, [80, 900]],
  ['a range that is upside down', { range: { minHz: 900, maxHz: 80 } }, [27.5, 4200]],
])('the page’s range for %s', async (_, settings, [minHz, maxHz]) => {
  expect(await rangeWith(settings)).toEqual({ minHz, maxHz });
});
