import * as fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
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
  const entries = await tab.zipReader(blob).getEntries();
  return Object.fromEntries(
    await Promise.all(entries.map(async (entry) => [entry.filename, Buffer.from(await entry.arrayBuffer())])),
  );
}

async function zip(tab, files) {
  const sink = tab.blobSink();
  const writer = tab.zipWriter(sink.writable);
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
      ['Yoruba (restored)', true],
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

  it('keeps two takes whose names differ only in how a letter is composed', async () => {
    const tab = await openTab();
    for (const form of ['NFC', 'NFD']) await addTake(tab, 'café'.normalize(form));
    const [files, before] = [await unzip(tab, await backupOf(tab)), await contents(tab)];
    const [first, second] = JSON.parse(files['etapitch-backup.json']).takes;
    expect(second).toBe(`${'takes/café'.normalize(first === first.normalize() ? 'NFD' : 'NFC')} (2)`);
    // An earlier release did not number the second.
    const unnumbered = Object.entries(files).map(([name, bytes]) => [
      name.replace(' (2)', ''),
      name.startsWith('takes/') ? bytes : String(bytes).replace(' (2)', ''),
    ]);
    for (const archive of [files, Object.fromEntries(unnumbered)]) {
      newBrowser();
      const next = await openTab();
      await next.restore(await zip(next, archive));
      expect(await contents(next)).toEqual(before);
    }
  });

  it('made while another tab records holds one state of the take', async () => {
    const [recorder, tab] = [await openTab(), await openTab()];
    const info = newTakeInfo({ name: 'Growing', sampleRate: 8000, durationSeconds: 0.01, isFinished: false });
    await recorder.saveTake({ ...info, createdAt: 1 }, [pieceOf(1, 100)]);
    await addTake(tab, 'Backed up first');
    // The take grows once the backup has begun, and the news of that is still on its way.
    vi.spyOn(BroadcastChannel.prototype, 'postMessage').mockImplementation(() => {});
    const chunks = [];
    const grow = () => recorder.saveTake({ ...info, durationSeconds: 0.02 }, [pieceOf(1, 100), pieceOf(2, 100)]);
    await tab.backUp(new WritableStream({ write: (chunk) => chunks.push(chunk) === 1 && grow() }));
    const files = await unzip(tab, new Blob(chunks));
    const take = JSON.parse(files['takes/Growing.json']);
    expect([take.durationSeconds, take.frames.f0.length, files['takes/Growing.wav'].length]).toEqual([0.02, 2, 364]);

    // An earlier release could write a length that the sound had outgrown.
    const stale = JSON.stringify({ ...take, durationSeconds: 0.01 });
    newBrowser();
    const next = await openTab();
    await next.restore(await zip(next, { ...files, 'takes/Growing.json': stale }));
    expect((await next.loadWhole(info.id)).info.durationSeconds).toBe(0.02);
  });

  it('is written though the browser reckons that there is no room', async () => {
    const { backup, before, tab } = await backUpAndLeave();
    navigator.storage = { estimate: async () => ({ usage: 9900, quota: 10_000 }) };
    await tab.restore(backup);
    expect(await contents(tab)).toEqual(before);
  });

  it('that is wrong, newer or too large for the disk says so, and changes nothing', async () => {
    const { backup, tab } = await backUpAndLeave();
    const files = await unzip(tab, backup);
    const newer = String(files['etapitch-backup.json']).replace('"version": 1', '"version": 2');
    for (const [archive, message] of [
      [new Blob([]), 'not a zip file'],
      [backup.slice(0, 60), 'not all of one'],
      [await zip(tab, { 'notes.txt': 'x' }), 'not an etapitch backup'],
      [await zip(tab, { 'package.json': '{}' }), 'not an etapitch backup'],
      [await zip(tab, { ...files, 'etapitch-backup.json': newer }), 'Update etapitch'],
    ]) {
      await expect(tab.restore(archive), message).rejects.toThrow(message);
    }
    const disk = fillDisk();
    disk.mockImplementationOnce(IDBObjectStore.prototype.add).mockImplementationOnce(IDBObjectStore.prototype.add);
    await expect(tab.restore(backup)).rejects.toThrow('storage is full');
    disk.mockRestore();
    expect(await contents(await openTab())).toEqual(NOTHING);
  });

  it('that is damaged gives all that is sound, and names the rest', async () => {
    const { backup, tab } = await backUpAndLeave();
    const files = await unzip(tab, backup);
    const last = JSON.parse(files['etapitch-backup.json']).takes.at(-1);
    const changed = (name, content) => zip(tab, { ...files, [name]: content });
    const replaced = (name, from, to) => changed(name, String(files[name]).replace(from, to));
    const claimingSize = async (bytes) => {
      const archive = Buffer.from(await (await changed('languages.json', ' '.repeat(1e6))).arrayBuffer());
      // The size lies 22 bytes before the name, in the central directory.
      archive.writeUInt32LE(bytes, archive.lastIndexOf('languages.json') - 22);
      return new Blob([archive]);
    };
    const cutAt = async (name) => backup.slice(0, Buffer.from(await backup.arrayBuffer()).indexOf(name) + 80);
    // The takes with their sound, those without, and the languages.
    for (const [archive, expected, message] of [
      [backup.slice(0, backup.size - 30), [2, 0, 1], /^$/],
      [await cutAt('etapitch-backup.json'), [2, 0, 1], 'cut off'],
      [await cutAt(`${last}.wav`), [1, 1, 0], /cut off.*has only its contour/],
      [await changed('etapitch-backup.json', '{'), [2, 0, 1], 'holds the settings'],
      [await changed(`${last}.wav`, undefined), [1, 1, 1], '.wav is missing'],
      [await changed(`${last}.wav`, files[`${last}.wav`].subarray(0, 100)), [1, 1, 1], 'not the sound of its take'],
      [
        await replaced(`${last}.json`, '"f0":[', '"f0":[null,'),
        [1, 0, 1],
        /"f0" is missing or damaged.*unpack the zip/,
      ],
      [await changed('languages.json', '{'), [2, 0, 0], 'languages.json: This is not a collection'],
      [await replaced('languages.json', '"records":[', '"records":[null,'), [2, 0, 1], '1 of its items'],
      [await claimingSize(3e9), [2, 0, 0], 'languages.json unpacks to 3.0 GB'],
      [await claimingSize(10), [2, 0, 0], 'languages.json cannot be unpacked'],
    ]) {
      newBrowser();
      const next = await openTab();
      const { damage = [] } = await next.restore(archive);
      const { takes, languages } = await contents(next);
      const marked = takes.filter(({ info }) => info.name.endsWith('(without its sound)'));
      expect([takes.length - marked.length, marked.length, languages.length], String(message)).toEqual(expected);
      expect(damage.join(' ')).toMatch(message);
      await next.restore(backup);
      expect(next.takes.value.filter(({ sampleRate }) => sampleRate > 0)).toHaveLength(2);
    }
  });

  it('with any byte changed loses one thing at most, says so, and restores nothing wrong', async () => {
    const { backup, before } = await backUpAndLeave();
    const bytes = new Uint8Array(await backup.arrayBuffer());
    const things = ({ takes, languages, settings }) => [...takes, ...languages, ...(settings.a4 ? [settings] : [])];
    const property = fc.property(fc.nat(bytes.length - 1), async (at) => {
      newBrowser();
      const tab = await openTab();
      const { damage } = await tab.restore(new Blob([bytes.with(at, bytes[at] ^ 0x55)]));
      const whole = things(await contents(tab)).filter(({ info }) => info?.sampleRate !== 0);
      expect(things(before)).toEqual(expect.arrayContaining(whole));
      expect(whole.length).toBeGreaterThanOrEqual(damage ? 3 : 4);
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
  expect((await tab.readTake(id)).pieces).toEqual([]);
});
