import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { makePiece, newTakeInfo } from '../../../../src/app/storage/take.ts';
import { TakeEditing } from '../../../../src/app/views/takes/take-editing.ts';
import { corrected, scaled, withAnalysis } from '../../../../src/contour/corrections.ts';
import { addLabel, removeLabel, renameLabel } from '../../../../src/contour/tier-edits.ts';
import { fillDisk, newBrowser, openTab } from '../../../support/tabs.ts';

const FRAMES = 40;
const original = { f0: new Float64Array(FRAMES).fill(100), confidence: new Float64Array(FRAMES).fill(1) };
const fields = { name: 'Old', sampleRate: 0, durationSeconds: FRAMES / 100, isFinished: true };

/** With one empty tier, as an earlier release stored it: without an id. */
async function storeTake() {
  const info = newTakeInfo({ ...fields, editedAt: 1 });
  const edits = { corrections: [], tiers: [{ name: 'words', labels: [] }] };
  await (await openTab()).saveTake(info, [{ ...makePiece(new Blob(), original, []), edits }]);
  return info.id;
}

/** A tab that has the take open. */
async function openEditor(id) {
  const tab = await openTab();
  const take = await tab.loadTake(id);
  const editing = new TakeEditing(tab.page.takeChanges, take);
  const editTier = (edit) => editing.replaceTier(editing.tiers.value[0], edit(editing.tiers.value[0]));
  return {
    ...{ tab, take, editing, editTier },
    label: (at, text = String(at)) => editTier((tier) => addLabel(tier, { start: at, end: at + 1, text })),
    step: (way) => tab.stepTake(take, way),
    texts: () => editing.tiers.value.map(({ name, labels }) => [name, ...labels.map(({ text }) => text)].join(' ')),
  };
}

/** Waits until all that was changed is stored, and each tab has read it. */
async function settle(...editors) {
  for (const { tab } of [...editors, ...editors]) await tab.saveAgain();
}

describe('two tabs', () => {
  it('keep every change through random edits, undos and reloads, as a set of facts would', async () => {
    // Each fact is a label, a corrected frame or a further tier, and belongs to the tab that added it.
    const action = fc.record({
      who: fc.nat(1),
      what: fc.constantFrom('label', 'octave', 'tier', 'remove', 'undo', 'undo', 'redo', 'reload'),
      isHeard: fc.boolean(),
    });
    const property = fc.property(fc.array(action, { minLength: 8, maxLength: 24 }), async (actions) => {
      newBrowser();
      const id = await storeTake();
      const editors = [await openEditor(id), await openEditor(id)];
      const models = [0, 1].map(() => ({ facts: [], undo: [], redo: [] }));
      for (const [n, { who, what, isHeard }] of actions.entries()) {
        const [model, { editing, label, editTier, step }] = [models[who], editors[who]];
        const become = (facts) => Object.assign(model, { facts, undo: [...model.undo, model.facts], redo: [] });
        const ownLabel = model.facts.find((fact) => fact.startsWith('label'));
        if (what === 'label') label(n, `label ${n}`);
        if (what === 'octave') editing.correct(scaled(editing.columns.value, { from: n, to: n + 1 }, 2));
        if (what === 'tier') editing.change({ tiers: [...editing.tiers.value, { name: `tier ${n}`, labels: [] }] });
        if (['label', 'octave', 'tier'].includes(what)) become([...model.facts, `${what} ${n}`]);
        if (what === 'remove' && ownLabel) {
          editTier((tier) =>
            removeLabel(
              tier,
              tier.labels.find(({ text }) => text === ownLabel),
            ),
          );
          become(model.facts.filter((fact) => fact !== ownLabel));
        }
        if (what === 'undo' || what === 'redo') {
          void step(what);
          if (model[what].length > 0) model[what === 'undo' ? 'redo' : 'undo'].push(model.facts);
          model.facts = model[what].pop() ?? model.facts;
        }
        if (what === 'reload') {
          await settle(editors[who]);
          editors[who] = await openEditor(id);
          Object.assign(model, { undo: [], redo: [] });
        }
        // Otherwise the next change is made before this one is stored, and unaware of it.
        if (isHeard) await settle(...editors);
      }
      await settle(...editors);
      for (const { editing } of [...editors, await openEditor(id)]) {
        const [words, ...further] = editing.tiers.value;
        const octaves = editing.frames.value.flatMap(({ f0 }, n) =>
          f0 === 100 ? [] : `${f0 === 200 && 'octave'} ${n}`,
        );
        const facts = [...words.labels.map(({ text }) => text), ...further.map(({ name }) => name), ...octaves];
        expect(facts.sort()).toEqual(models.flatMap((model) => model.facts).sort());
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('follow a tier through a new name, and undo only their own changes', async () => {
    const id = await storeTake();
    const [a, b] = [await openEditor(id), await openEditor(id)];
    a.label(1);
    b.editTier((tier) => ({ ...tier, name: 'phones' }));
    b.label(2);
    await settle(a, b);
    expect(a.texts()).toEqual(['phones 1 2']);
    await a.step('undo');
    await expect.poll(b.texts).toEqual(['phones 2']);
  });

  it('leave alone what the other has changed or filled since', async () => {
    const id = await storeTake();
    const [a, b] = [await openEditor(id), await openEditor(id)];
    a.editing.change({ tiers: [{ name: 'new', labels: [] }] });
    a.label(1);
    await settle(a, b);
    b.editTier((tier) => renameLabel(tier, tier.labels[0], 'theirs'));
    await settle(a, b);
    for (const way of ['undo', 'undo']) await a.step(way);
    expect(a.texts().sort()).toEqual(['new theirs', 'words']);
    for (const way of ['redo', 'redo']) await a.step(way);
    expect(a.texts()).toEqual(['new theirs']);
  });

  it('keep a change that is made as the other deletes the take', async () => {
    const id = await storeTake();
    const [a, b] = [await openEditor(id), await openEditor(id)];
    await b.tab.deleteTake(id);
    a.label(1);
    await settle(a, b);
    await b.tab.putBack(b.tab.deleted.value[0].id);
    expect((await openEditor(id)).texts()).toEqual(['words 1']);
  });
});

describe('while storage is full', () => {
  it('a stored take keeps its name, and its held edits join another tab’s later', async () => {
    const id = await storeTake();
    const [a, b] = [await openEditor(id), await openEditor(id)];
    const full = fillDisk();
    a.label(1);
    expect(await a.tab.changeTake(a.take, { name: 'New' })).toBe(false);
    expect(a.tab.storageProblem.value).toContain('storage is full');
    expect(a.tab.unsavedWork.value).toEqual([{ label: 'Old', takeId: id }]);
    expect((await a.tab.loadWhole(id)).piece.edits.tiers[0].labels).toHaveLength(1);
    full.mockRestore();
    b.label(2);
    await settle(b, a);
    expect([(await openEditor(id)).texts(), a.tab.unsavedWork.value]).toEqual([['words 1 2'], []]);
  });

  it('a take that is only in memory is renamed and labelled there, and stored so', async () => {
    const tab = await openTab();
    const info = newTakeInfo(fields);
    const full = fillDisk();
    await tab.saveTake(info, [makePiece(new Blob(), original, [])]);
    const take = await tab.loadTake(info.id);
    await tab.changeTake(take, { name: 'New', tiers: [{ name: 'words', labels: [] }] });
    full.mockRestore();
    await tab.saveAgain();
    const later = await openEditor(info.id);
    expect([later.take.name, later.texts(), tab.unsavedWork.value]).toEqual(['New', ['words'], []]);
  });
});

it('a new name can be undone', async () => {
  const { tab, take, step } = await openEditor(await storeTake());
  await tab.changeTake(take, { name: 'New' });
  await step('undo');
  expect(tab.takes.value[0].name).toBe('Old');
});

it('a new analysis spares corrections by hand where they show, and one of the whole take spares passages too', () => {
  const run = (kind, from, ...f0) => ({ kind, from, f0: Float64Array.from(f0), confidence: Float64Array.from(f0) });
  const six = { f0: new Float64Array(6), confidence: new Float64Array(6) };
  const after = (corrections, analysis) => [...corrected(six, withAnalysis(corrections, analysis, 6)).f0];
  const earlier = [run('analysis', 0, 1, 1, 1, 1, 1, 1), run('octave', 1, 2, 2, 2), run('analysis', 3, 3, 3)];
  expect(after(earlier, run('analysis', 0, 9, 9, 9, 9, 9, 9))).toEqual([9, 2, 2, 3, 3, 9]);
  expect(after(earlier, run('analysis', 2, 9, 9))).toEqual([1, 2, 2, 9, 3, 1]);
});
