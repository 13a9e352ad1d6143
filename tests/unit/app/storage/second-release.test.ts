import { describe, expect, it, vi } from 'vitest';
import { readTakeFile } from '../../../../src/app/files/read-file.ts';
import { createResults } from '../../../../src/app/views/sing/practice/results.ts';
import { createShelf } from '../../../../src/app/views/sing/practice/songs/shelf.ts';
import { createSittings } from '../../../../src/app/views/sing/speaking/sittings.ts';
import { readLabels } from '../../../../src/formats/labels.ts';
import { readContour } from '../../../../src/formats/read-contour.ts';
import { readMidi } from '../../../../src/formats/songs/midi/read-midi.ts';
import { readToneModel } from '../../../../src/formats/tone-model.ts';
import { STORED, storeAsReleased, written } from '../../../support/second-release.ts';
import { newBrowser, openTab } from '../../../support/tabs.ts';

const LABELS = [
  { start: 0.05, end: 0.4, text: '"mā"' },
  { start: 0.4, end: 0.75, text: '@U' },
];
const exported = JSON.parse(written('export.json'));
const soundIn = async (blobs) => Buffer.from(await new Blob(blobs).arrayBuffer());

/** Every take, record and setting, as the page reads it now. */
async function expectWhole(tab, { takes, pieces, records }) {
  expect(tab.takes.value.map(({ name }) => name)).toEqual(['Take 1', 'Imported', 'Mā']);
  for (const { value: stored } of takes.rows) {
    const { info, piece } = await tab.loadWhole(stored.id);
    const own = pieces.rows.filter(({ key }) => key[0] === stored.id).map(({ value }) => value);
    expect(info).toMatchObject(stored);
    expect(await soundIn([piece.audio])).toEqual(await soundIn(own.map(({ audio }) => audio)));
    for (const column of ['f0', 'confidence', 'levelsDb'])
      expect([...piece[column]]).toEqual(own.flatMap((each) => [...each[column]]));
    expect({ edits: piece.edits }).toMatchObject({ edits: own[0].edits });
  }
  const collections = {
    songs: createShelf(tab.page).songs,
    results: createResults(tab.page).results,
    'speaking-results': createSittings(tab.page).sittings,
  };
  await Promise.all(Object.values(collections).map(({ ready }) => ready));
  expect(records.rows).toHaveLength(4);
  for (const { value } of records.rows)
    expect(collections[value.collection]?.get(value.id) ?? tab.chosenSet.value).toMatchObject(value.item);
  expect(tab.storedSettings()['speaking-band'].value).toEqual({ lowHz: 200, highHz: 250 });
}

describe('what commit 978d03c wrote opens whole:', () => {
  it('its database, with the take in its bin', async () => {
    const stores = await storeAsReleased(STORED);
    const [{ value: gone }] = stores.bin.rows;
    vi.spyOn(Date, 'now').mockReturnValue(gone.deletedAt);
    const tab = await openTab();
    await expectWhole(tab, stores);
    await tab.putBack(gone.id);
    expect((await tab.loadTake(gone.take.id)).audio.size).toBe(2 * 0.8 * 8000);
  });

  it('its backup, which adds nothing to its database', async () => {
    const backup = new Blob([written('backup.zip')]);
    const stores = await storeAsReleased(STORED);
    expect(await (await openTab()).restore(backup)).toEqual({ counts: { settings: 0 }, presentCount: 7 });
    newBrowser();
    const tab = await openTab();
    await tab.restore(backup);
    await expectWhole(tab, stores);
  });

  it('exported JSON, with its labels and the marks of its corrections', async () => {
    const { piece } = await readTakeFile(new File([written('export.json')], 'export.json'), {}, () => {});
    expect([...piece.f0]).toEqual(exported.frames.f0);
    expect(piece.edits.tiers).toMatchObject([{ name: 'words', labels: LABELS }]);
    expect(piece.edits.corrections.map(({ kind, from }) => `${kind} ${from}`)).toEqual([
      'octave 10',
      'unvoiced 25',
      'analysis 50',
    ]);
  });

  it.each(['export.json', 'export.csv', 'export.PitchTier'])('the contour in %s', (name) => {
    const voiced = readContour(written(name)).filter(({ f0 }) => f0 > 0);
    const { time, f0 } = exported.frames;
    expect(voiced).toMatchObject(
      time.flatMap((seconds, i) => (f0[i] > 0 ? { time: expect.closeTo(seconds), f0: expect.closeTo(f0[i]) } : [])),
    );
  });

  it.each(['export.TextGrid', 'labels.TextGrid', 'labels.txt'])('the labels in %s', (name) => {
    expect(readLabels(written(name))[0].labels).toMatchObject(LABELS);
  });

  it('the notes in its MIDI file', async () => {
    const [{ notes }] = (await readMidi(written('export.mid'))).parts;
    expect(notes.map(({ midi }) => midi)).toEqual(exported.notes.map(({ midi }) => Math.round(midi)));
  });

  it('its WAV file', async () => {
    const { piece } = await readTakeFile(new File([written('export.wav')], 'export.wav'), { method: 'yin' }, () => {});
    expect(await soundIn([piece.audio])).toEqual(written('export.wav').subarray(44));
  });

  it('its tone model', () => {
    const { format, version, examples, ...model } = JSON.parse(written('model.tones.json'));
    expect(readToneModel(String(written('model.tones.json')))).toMatchObject({ model, examples });
  });
});
