import { describe, expect, it, vi } from 'vitest';
import { Collection } from '../../../../src/app/storage/collection.ts';
import { fillDisk, openTab } from '../../../support/tabs.ts';

async function openLists(options = {}) {
  const tab = await openTab();
  const lists = new Collection(tab.page, {
    name: 'lists',
    version: 1,
    isValid: (item) => Array.isArray(item.words),
    label: ({ id }) => id,
    ...options,
  });
  await lists.ready;
  return { ...tab, lists };
}

const adding = (word) => (list) => ({ ...list, words: [...list.words, word] });
const list = (id, ...words) => ({ id, words });
const storedLists = async () => (await openLists()).lists.items.value;

describe('a collection', () => {
  it('shows a change at once, and keeps the order of making through a reload', async () => {
    const { lists } = await openLists();
    const saving = [lists.put(list('z')), lists.put(list('a')), lists.update('z', adding('x'))];
    expect(lists.items.value).toEqual([list('z', 'x'), list('a')]);
    expect(await Promise.all(saving)).toEqual([true, true, true]);
    expect(await storedLists()).toEqual([list('z', 'x'), list('a')]);
  });

  it('keeps every edit that two tabs make to one item at the same time', async () => {
    const [one, two] = [await openLists(), await openLists()];
    const edits = [];
    for (let n = 0; n < 20; n++) {
      edits.push((n % 3 ? one : two).lists.update('a', adding(n), list('a')));
      if (n % 4 === 0) await new Promise((resolve) => setImmediate(resolve));
    }
    await Promise.all(edits);
    const [{ words }] = await storedLists();
    expect(words.toSorted((a, b) => a - b)).toEqual([...Array(20).keys()]);
    for (const { lists } of [one, two]) await expect.poll(() => lists.get('a').words).toEqual(words);
  });

  it('holds and reports what a full disk refuses, and stores it later', async () => {
    const tab = await openLists();
    const disk = fillDisk();
    expect(await tab.lists.put(list('a', 'x'))).toBe(false);
    expect(tab.storageProblem.value).toContain('storage is full');
    expect(tab.unsavedWork.value.map(({ label }) => label)).toEqual(['a']);
    expect(dispatchEvent(new Event('beforeunload', { cancelable: true }))).toBe(false);
    disk.mockRestore();
    await tab.saveAgain();
    expect([tab.storageProblem.value, tab.unsavedWork.value]).toEqual([undefined, []]);
    expect(dispatchEvent(new Event('beforeunload', { cancelable: true }))).toBe(true);
    expect(await storedLists()).toEqual([list('a', 'x')]);
  });

  it('carries on after the browser has dropped the connection', async () => {
    const { lists } = await openLists();
    vi.spyOn(IDBDatabase.prototype, 'transaction').mockImplementationOnce(() => {
      throw new DOMException('Connection to Indexed Database server lost.', 'UnknownError');
    });
    expect(await lists.put(list('a'))).toBe(true);
  });

  it('upgrades an older item, and neither shows nor overwrites a newer one', async () => {
    await (await openLists()).lists.put(list('a', 'x'));
    const later = await openLists({ version: 2, upgrade: adding('upgraded') });
    expect(later.lists.items.value).toEqual([list('a', 'x', 'upgraded')]);
    await later.lists.update('a', adding('y'));
    const earlier = await openLists();
    expect([earlier.lists.items.value, earlier.metNewerItems.value]).toEqual([[], true]);
    await earlier.lists.put(list('a', 'mine'));
    await expect.poll(() => later.lists.items.value.map(({ words }) => words)).toContainEqual(['x', 'upgraded', 'y']);
  });

  it('asks once for persistent storage, when something is first kept', async () => {
    navigator.storage = { persist: vi.fn(async () => true) };
    const { lists } = await openLists();
    expect(navigator.storage.persist).not.toHaveBeenCalled();
    await lists.put(list('a'));
    await lists.put(list('b'));
    expect(navigator.storage.persist).toHaveBeenCalledOnce();
  });
});

describe('deleting', () => {
  it('is undone at once, or after a reload, without replacing what has taken the place', async () => {
    const tab = await openLists();
    await Promise.all([tab.lists.put(list('a', 'x')), tab.lists.put(list('b'))]);
    const removing = tab.lists.remove(['a', 'b']);
    expect([tab.lists.items.value, tab.page.undo.offer.value.text]).toEqual([[], 'Deleted 2 lists.']);
    await tab.page.undo.offer.value.undo();
    await removing;
    expect(tab.lists.items.value).toEqual([list('a', 'x'), list('b')]);

    await tab.lists.remove('a');
    await tab.lists.put(list('a', 'new'));
    const next = await openLists();
    await next.putBack(next.deleted.value[0].id);
    expect(next.lists.items.value.map(({ words }) => words)).toEqual([['x'], [], ['new']]);
    expect(next.deleted.value).toEqual([]);
  });

  it('works, and is undone, on a full disk', async () => {
    const tab = await openLists();
    await tab.lists.put(list('stored'));
    const disk = fillDisk();
    await tab.lists.put(list('held'));
    await tab.lists.remove('held');
    await tab.lists.remove('stored');
    expect([tab.lists.items.value, tab.unsavedWork.value]).toEqual([[], []]);
    disk.mockRestore();
    for (const { id } of tab.deleted.value) await tab.putBack(id);
    expect(await storedLists()).toEqual([list('stored'), list('held')]);
  });

  it('is final after thirty days', async () => {
    const tab = await openLists();
    await tab.lists.put(list('a'));
    await tab.lists.remove('a');
    const now = Date.now();
    const deletedAfter = async (days) => {
      vi.spyOn(Date, 'now').mockReturnValue(now + days * 86_400_000);
      return (await openTab()).deleted.value.length;
    };
    expect([await deletedAfter(29), await deletedAfter(31), await deletedAfter(0)]).toEqual([1, 0, 0]);
  });
});

describe('languages of the first release', () => {
  const KEY = 'etapitch.tone-sets';
  const language = (id, name) => ({ id, name, usesHeight: true, tones: [{ label: '1' }], examples: [] });
  const names = (tab) => tab.toneSets.value.slice(2).map(({ name }) => name);
  function writeAsOldTab(...value) {
    localStorage[KEY] = JSON.stringify({ version: 1, value });
    dispatchEvent(Object.assign(new Event('storage'), { key: KEY, newValue: localStorage[KEY] }));
  }

  it('are moved, and what an old tab writes later is merged without undoing anything', async () => {
    writeAsOldTab(language('a', 'A'), language('b', 'B'), language('c', 'C'));
    const tab = await openTab();
    expect([names(tab), localStorage[KEY]]).toEqual([['A', 'B', 'C'], undefined]);
    tab.changeSet('a', (set) => ({ ...set, name: 'A here' }));
    tab.removeSet('b');
    writeAsOldTab(language('a', 'A there'), language('b', 'B'), language('c', 'C there'), language('d', 'D'));
    await expect.poll(() => names(tab).sort()).toEqual(['A here', 'A there', 'C there', 'D']);
    expect(names(await openTab()).sort()).toEqual(['A here', 'A there', 'C there', 'D']);
  });

  it('stay where they are, and can be used, while they cannot be moved', async () => {
    writeAsOldTab(language('a', 'A'));
    const disk = fillDisk();
    expect([names(await openTab()), KEY in localStorage]).toEqual([['A'], true]);
    disk.mockRestore();
    expect([names(await openTab()), KEY in localStorage]).toEqual([['A'], false]);
  });
});
