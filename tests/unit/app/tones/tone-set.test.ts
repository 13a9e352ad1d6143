import { expect, it } from 'vitest';
import { toSaved, withNewTone, withoutTone, withToneRenamed } from '../../../../src/app/views/tones/tone-set.ts';
import { readToneModel, writeToneModel } from '../../../../src/formats/tone-model.ts';
import { released } from '../../../support/first-release.ts';
import { openTab } from '../../../support/tabs.ts';

const { model, examples } = readToneModel(released('model.tones.json'));
const [A, B] = model.tones.map(({ label }) => label);
const labels = ({ tones }) => tones.map(({ label }) => label).slice(0, 2);
const countsOf = (set) => labels(set).map((label) => set.examples.filter(({ tone }) => tone === label).length);
const COUNTS = countsOf({ ...model, examples });

async function openLanguage(fields = {}) {
  const tab = await openTab();
  tab.addSet({ name: 'Mine', tones: model.tones, examples, usesHeight: true, model, ...fields });
  const { id } = tab.chosenSet.value;
  const saved = () => {
    const file = readToneModel(writeToneModel(toSaved(tab.chosenSet.value, tab.chosenSet.value.model)));
    return { ...file.model, examples: file.examples };
  };
  return { tab, id, saved, rename: (from, to) => tab.changeSet(id, (set) => withToneRenamed(set, from, to)) };
}

it('two tones can swap names, and the saved model has them with all their examples', async () => {
  const { rename, saved } = await openLanguage();
  rename(A, 'spare');
  rename(B, A);
  rename(A, B);
  expect([labels(saved()), countsOf(saved())]).toEqual([[B, A], COUNTS]);
  expect(saved().tones[0]).toEqual({ ...model.tones[0], label: B });
});

it('a tone that an earlier release renamed after training is found in the model', async () => {
  const renamed = (label) => (label === A ? 'new' : label);
  const { saved } = await openLanguage({
    tones: model.tones.map(({ label }) => ({ label: renamed(label) })),
    examples: examples.map((example) => ({ ...example, tone: renamed(example.tone) })),
  });
  expect([labels(saved()), countsOf(saved())]).toEqual([['new', B], COUNTS]);
});

it('a removed tone comes back with its own examples, though another has taken its name', async () => {
  const { tab, id, rename, saved } = await openLanguage();
  tab.changeSet(id, (set) => withNewTone(set, 'added'));
  tab.removeFromSet(id, 'a tone', (set) => withoutTone(set, A));
  rename(B, A);
  expect(labels(saved())).toEqual([`${A} 2`, A]);
  tab.undoLast();
  const set = tab.chosenSet.value;
  expect([labels(set), countsOf(set), labels(set.model)]).toEqual([[`${A} 2`, A], COUNTS, [`${A} 2`, A]]);
});
