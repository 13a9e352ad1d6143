import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { makePiece, newTakeInfo } from '../../../../src/app/storage/take.ts';
import { decodeWav } from '../../../../src/formats/audio/wav.ts';
import { backupOf, fillDisk, newBrowser, openTab } from '../../../support/tabs.ts';

const pieceOf = (sample, f0) =>
  makePiece(new Blob([new Int16Array(80).fill(sample)]), { f0: [f0], confidence: [1 / 3] }, [-20.5]);

async function addTake(tab, name) {
  const info = newTakeInfo({
    name,
    sampleRate: 8000,
    durationSeconds: 0.02,
    options: { method: 'yin' },
    isFinished: true,
  });
  await tab.saveTake(info, [pieceOf(8192, 100 * Math.PI), pieceOf(-16384, 0)]);
  return info;
}

async function contents(tab) {
  const takes = [];
  for (const { id } of tab.takes.value.toSorted((a, b) => a.id.localeCompare(b.id))) {
    const { info, piece } = await tab.loadWhole(id);
    takes.push({ info, ...piece, audio: [...new Int16Array(await piece.audio.arrayBuffer())] });
  }
  return { takes, languages: tab.toneSets.value.slice(2), settings: tab.storedSettings() };
}

async function unzip(tab, blob) {
  const entries = await new tab.ZipReader(new tab.BlobReader(blob)).getEntries();
  return Object.fromEntries(
    await Promise.all(entries.map(async (entry) => [entry.filename, Buffer.from(await entry.arrayBuffer())])),
  );
}

async function zip(tab, files) {
  const sink = tab.blobSink();
  const writer = new tab.ZipWriter(sink.writable);
  for (const [name, content] of Object.entries(files))
    if (content) await writer.add(name, new tab.BlobReader(new Blob([content])));
  await writer.close();
  return sink.blob();
}

/** Makes some work and backs it up, then moves to an empty browser. */
async function backUpAndLeave() {
  const tab = await openTab();
  await addTake(tab, 'Tö/ne');
  await addTake(tab, 'tö:ne');
  tab.addSet({ name: 'Yoruba', tones: [{ label: 'high' }], examples: [], usesHeight: true });
  tab.remembered('a4', 440, () => true).value = 415;
  const backup = await backupOf(tab);
  const before = await contents(tab);
  newBrowser();
  return { backup, before, tab: await openTab() };
}

const NOTHING = { takes: [], languages: [], settings: {} };

describe('a backup', () => {
  it('is plain WAV and JSON', async () => {
    const { backup, tab } = await backUpAndLeave();
    const files = await unzip(tab, backup);
    expect(
      Object.keys(files)
        .map((name) => name.toLowerCase())
        .sort(),
    ).toEqual([
      'etapitch-backup.json',
      'languages.json',
      'takes/tö_ne (2).json',
      'takes/tö_ne (2).wav',
      'takes/tö_ne.json',
      'takes/tö_ne.wav',
    ]);
    const [path] = JSON.parse(files['etapitch-backup.json']).takes;
    expect([...decodeWav(files[`${path}.wav`]).samples]).toEqual([...Array(80).fill(0.25), ...Array(80).fill(-0.5)]);
    expect(JSON.parse(files[`${path}.json`]).frames.f0).toEqual([100 * Math.PI, 0]);
  });

  it('restores everything exactly, and adds nothing the second time', async () => {
    const { backup, before, tab } = await backUpAndLeave();
    const a4 = tab.remembered('a4', 440, () => true);
    expect(await tab.restore(backup)).toEqual({ counts: { takes: 2, languages: 1, settings: 2 }, presentCount: 0 });
    expect(a4.value).toBe(415);
    expect(await tab.restore(backup)).toEqual({ counts: { settings: 0 }, presentCount: 3 });
    expect(await contents(await openTab())).toEqual(before);
  });

  it('never overwrites, and brings back what was deleted', async () => {
    const { backup, before, tab } = await backUpAndLeave();
    tab.remembered('a4', 440, () => true).value = 442;
    await tab.restore(backup);
    const [renamed, gone] = before.takes.map(({ info }) => info);
    await tab.renameTake(renamed.id, 'Mine');
    await tab.deleteTake(gone.id);
    tab.changeSet(before.languages[0].id, (set) => ({ ...set, usesHeight: false }));
    await tab.restore(backup);
    await tab.restore(backup);
    await tab.emptyBin();
    const after = await contents(await openTab());
    expect(after.takes).toEqual([{ ...before.takes[0], info: { ...renamed, name: 'Mine' } }, before.takes[1]]);
    expect(after.languages.map(({ name, usesHeight }) => [name, usesHeight])).toEqual([
      ['Yoruba', false],
      ['Yoruba 2', true],
    ]);
    expect(after.settings.a4.value).toBe(442);
  });

  it('holds the work that could not be stored', async () => {
    const tab = await openTab();
    const disk = fillDisk();
    await addTake(tab, 'Held');
    tab.addSet({ name: 'Held too', tones: [], examples: [], usesHeight: true });
    await expect.poll(() => tab.unsavedWork.value.length).toBe(2);
    const [backup, before] = [await backupOf(tab), await contents(tab)];
    disk.mockRestore();
    newBrowser();
    const next = await openTab();
    await next.restore(backup);
    expect(await contents(next)).toEqual(before);
  });

  it('opens after being unpacked and zipped again in a folder, as on a Mac', async () => {
    const { backup, before, tab } = await backUpAndLeave();
    const files = Object.entries(await unzip(tab, backup)).map(([name, bytes]) => [
      `backup/${name.normalize('NFD')}`,
      bytes,
    ]);
    await tab.restore(await zip(tab, { '__MACOSX/backup/._etapitch-backup.json': 'x', ...Object.fromEntries(files) }));
    expect(await contents(tab)).toEqual(before);
  });

  it('that is wrong, damaged or too large says so, and changes nothing', async () => {
    const { backup, tab } = await backUpAndLeave();
    const files = await unzip(tab, backup);
    const index = String(files['etapitch-backup.json']);
    const last = JSON.parse(index).takes.at(-1);
    const changed = (name, content) => zip(tab, { ...files, [name]: content });
    const claimingSize = async (bytes) => {
      const archive = Buffer.from(await (await changed('languages.json', ' '.repeat(1e6))).arrayBuffer());
      // The size lies 22 bytes before the name, in the central directory.
      archive.writeUInt32LE(bytes, archive.lastIndexOf('languages.json') - 22);
      return new Blob([archive]);
    };
    for (const [archive, message] of [
      [new Blob([]), 'not a zip file'],
      [backup.slice(0, backup.size - 30), 'not all of one'],
      [await zip(tab, { 'notes.txt': 'x' }), 'not an etapitch backup'],
      [await changed('etapitch-backup.json', index.replace('"version": 1', '"version": 2')), 'Update etapitch'],
      [await changed(`${last}.wav`, undefined), '.wav is missing'],
      [await changed(`${last}.wav`, files[`${last}.wav`].subarray(0, 100)), 'not the sound of its take'],
      [
        await changed(`${last}.json`, String(files[`${last}.json`]).replace('"f0":[', '"f0":[null,')),
        '"f0" is missing or damaged',
      ],
      [await changed('languages.json', '{'), 'languages.json: This is not a collection'],
      [await claimingSize(4e9), 'languages.json unpacks to 4.0 GB'],
      [await claimingSize(10), 'languages.json cannot be unpacked'],
    ]) {
      await expect(tab.restore(archive), message).rejects.toThrow(message);
    }
    navigator.storage = { estimate: async () => ({ usage: 9900, quota: 10_000 }) };
    await expect(tab.restore(backup)).rejects.toThrow('this browser has room for');
    navigator.storage = undefined;
    const disk = fillDisk();
    disk.mockImplementationOnce(IDBObjectStore.prototype.add).mockImplementationOnce(IDBObjectStore.prototype.add);
    await expect(tab.restore(backup)).rejects.toThrow('storage is full');
    disk.mockRestore();
    expect(await contents(await openTab())).toEqual(NOTHING);
  });

  it('with any byte changed restores all or nothing', async () => {
    const { backup, before } = await backUpAndLeave();
    const bytes = new Uint8Array(await backup.arrayBuffer());
    const property = fc.asyncProperty(fc.nat(bytes.length - 1), async (at) => {
      newBrowser();
      const tab = await openTab();
      const isRestored = await tab.restore(new Blob([bytes.with(at, bytes[at] ^ 0x55)])).catch(() => false);
      expect(await contents(tab)).toEqual(isRestored ? before : NOTHING);
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

it('a deleted take keeps its sound until the bin is emptied', async () => {
  const tab = await openTab();
  const { id } = await addTake(tab, 'Kept');
  const before = await contents(tab);
  await tab.deleteTake(id);
  const next = await openTab();
  expect([next.takes.value, next.deleted.value.map(({ label }) => label)]).toEqual([[], ['“Kept”']]);
  await next.putBack(next.deleted.value[0].id);
  expect(await contents(next)).toEqual(before);
  await next.deleteTake(id);
  await next.emptyBin();
  const { readTake } = await import('../../../../src/app/storage/take-store.ts');
  expect((await readTake(id)).pieces).toEqual([]);
});
