import { describe, expect, it, vi } from 'vitest';
import { scaled } from '../../../../src/contour/corrections.ts';
import { STORED, storeAsReleased } from '../../../support/first-release.ts';
import { backupOf, fillDisk, newBrowser, openTab } from '../../../support/tabs.ts';

const { id } = STORED.database.takes.find(({ name }) => name === 'Take 1');

/** A take that release 0.1 recorded, and edits of every kind for it. */
async function oldTake() {
  await storeAsReleased(STORED);
  const tab = await openTab();
  const { info, piece } = await tab.loadWhole(id);
  const from = piece.f0.findIndex((hz) => hz > 0);
  const edits = {
    corrections: [scaled(piece, { from, to: from + 2 }, 2)],
    tiers: [{ id: 'a', name: 'words', labels: [{ start: 0.1, end: 1 / 3, text: '"mā"' }] }],
    reference: { name: 'true.csv', time: Float64Array.of(0.1, 0.2), f0: Float64Array.of(100 * Math.PI, -1) },
  };
  const take = await tab.loadTake(id);
  return { tab, take, info, piece, edits, from };
}

describe('a take of version 1', () => {
  it('becomes version 2 when it is edited, and keeps its sound and its first analysis', async () => {
    const { tab, take, info, piece, edits, from } = await oldTake();
    vi.spyOn(Date, 'now').mockReturnValue(5);
    expect([info.version, piece.edits]).toEqual([1, undefined]);
    await tab.changeTake(take, edits);
    const later = await openTab();
    const { whole, frames, ...rest } = await later.loadTake(id);
    expect(rest).toMatchObject({ ...info, version: 2, editedAt: 5 });
    expect([whole.f0, whole.edits, whole.audio.size]).toEqual([piece.f0, edits, piece.audio.size]);
    expect([0, 1, 2].map((i) => frames[from + i].f0 / piece.f0[from + i])).toEqual([2, 2, 1]);
  });

  it('keeps its edits through the bin, and through a backup', async () => {
    const { tab, take, piece, edits } = await oldTake();
    vi.spyOn(Date, 'now').mockReturnValue(5);
    await tab.changeTake(take, edits);
    await tab.deleteTake(id);
    await tab.putBack(tab.deleted.value[0].id);
    const backup = await backupOf(tab);
    newBrowser();
    const other = await openTab();
    await other.restore(backup);
    const restored = await other.loadWhole(id);
    expect([restored.info.editedAt, restored.piece.f0, restored.piece.edits]).toEqual([5, piece.f0, edits]);
  });

  it('is restored beside itself only if the backup holds other edits', async () => {
    const { tab, take, edits } = await oldTake();
    const unedited = await backupOf(tab);
    await tab.changeTake(take, edits);
    const edited = await backupOf(tab);
    await tab.changeTake(take, { tiers: [] });
    const added = [];
    for (const backup of [unedited, edited, edited]) added.push((await tab.restore(backup)).counts.takes ?? 0);
    expect(added).toEqual([0, 1, 0]);
    expect(
      tab.takes.value
        .map(({ name }) => name)
        .slice(2)
        .sort(),
    ).toEqual(['Take 1', 'Take 1 (restored)']);
    expect((await tab.loadWhole(id)).piece.edits.tiers).toEqual([]);
  });

  it('holds edits that cannot be stored, and stores them when there is room', async () => {
    const { tab, take, piece, edits } = await oldTake();
    const full = fillDisk();
    expect(await tab.changeTake(take, edits)).toBe(false);
    expect(tab.unsavedWork.value).toEqual([{ label: 'Take 1', takeId: id }]);
    full.mockRestore();
    await tab.saveAgain();
    const stored = (await (await openTab()).loadWhole(id)).piece;
    expect([stored.f0, stored.edits]).toEqual([piece.f0, edits]);
  });
});
