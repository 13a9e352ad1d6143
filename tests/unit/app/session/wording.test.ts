import { expect, test } from 'vitest';
import { signedCents, spokenCents } from '../../../../src/app/session/wording.ts';

test.each([
  [0.4, '0', 'in tune'],
  [-1.2, '−1', '1 cent flat'],
  [11.6, '+12', '12 cents sharp'],
])('%d cents is shown as %s and spoken as "%s"', (cents, shown, spoken) => {
  expect([signedCents(cents), spokenCents(cents)]).toEqual([shown, spoken]);
});
