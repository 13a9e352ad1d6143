import { describe, expect, test, vi } from 'vitest';
import { createResults, resultsCsv } from '../../../../src/app/views/sing/practice/results.ts';
import { readingOf, songByEar } from '../../../../src/app/views/sing/practice/songs/kept-song.ts';
import { createShelf } from '../../../../src/app/views/sing/practice/songs/shelf.ts';
import { SittingKeeper } from '../../../../src/app/views/sing/speaking/sitting-keeper.ts';
import { createSittings, sittingsCsv } from '../../../../src/app/views/sing/speaking/sittings.ts';
import { readSongFile } from '../../../../src/formats/songs/read-song.ts';
import { zipReader } from '../../../../src/formats/zip.ts';
import { beats, midiFile, words } from '../../../support/midi.ts';
import { chart, zipOf } from '../../../support/songs.ts';
import { backupOf, fillDisk, newBrowser, openTab } from '../../../support/tabs.ts';

async function openSing() {
  const { page, ...stored } = await openTab();
  const tab = { page, ...stored, ...createShelf(page), ...createResults(page), ...createSittings(page) };
  await Promise.all([tab.isRead, tab.results.ready, tab.sittings.ready]);
  return tab;
}

const VERSION_1 = {
  songs: JSON.parse(`{"id":"s","name":"Song","lyrics":[{"time":0,"text":"la"}],"part":0,
    "parts":[{"name":"Voice","notes":[{"start":0,"end":0.5,"midi":60}],"beatSeconds":0.5}]}`),
  results: JSON.parse(`{"id":"r","at":1700000000000,"modelId":"song:s","modelName":"Song","mode":"along","score":0.5,
    "keySemitones":-3,"tempo":0.8,"passage":{"start":1,"end":2},"notes":4,"notesRight":3,"toleranceCents":35}`),
  'speaking-results': JSON.parse(`{"id":"v","at":1700000000000,"band":{"lowHz":140,"highHz":190},"medianHz":150,
    "lowHz":120,"highHz":180,"spreadSemitones":7,"inBandShare":0.6,"voicedSeconds":30}`),
};

test('songs and results of version 1 open, and come back from a backup', async () => {
  const { write } = await openSing();
  for (const [collection, item] of Object.entries(VERSION_1)) {
    const record = { collection, id: item.id, version: 1, createdAt: 1, revision: 'a', item };
    await write((transaction) => transaction.objectStore('records').put(record));
  }
  const stream = new TransformStream();
  const [zip] = await Promise.all([new Response(stream.readable).blob(), (await openSing()).backUp(stream.writable)]);
  newBrowser();
  await (await openSing()).restore(zip);
  const { songs, results, sittings } = await openSing();
  expect([songs, results, sittings].flatMap(({ items }) => items.value)).toEqual([
    { ...VERSION_1.songs, format: 'midi', files: {} },
    VERSION_1.results,
    VERSION_1['speaking-results'],
  ]);
  expect(resultsCsv(results.items.value)).toContain(',Song,along,0.500,4,3,35,-3,0.8,1.00,2.00\n');
  expect(sittingsCsv(sittings.items.value)).toContain(',30.00,150.00,120.00,180.00,7.00,0.60,140,190\n');
});

test('a song that is opened twice is kept once, with one copy of its words', async () => {
  const { keepSong, songs } = await openSing();
  const file = (keys) =>
    new File([midiFile([[...beats(keys), ...words('lyrics', ['a ', 'b'])], beats([36], 1)])], 'x.kar');
  const ids = [];
  for (const keys of [
    [60, 62],
    [60, 62],
    [60, 64],
  ])
    ids.push(await keepSong(readingOf(await readSongFile(file(keys)), 'x.kar'), {}));
  expect(songs.items.value.map(({ id }) => id)).toEqual([ids[1], ids[2]]);
  expect(JSON.stringify(songs.get(ids[0])).match(/"a "/g)).toHaveLength(1);
});

test('a song of version 1 that is opened again is the same song, and is then stored as version 2', async () => {
  const { write } = await openSing();
  const record = { collection: 'songs', id: 's', version: 1, createdAt: 1, revision: 'a', item: VERSION_1.songs };
  await write((transaction) => transaction.objectStore('records').put(record));
  const { name, lyrics, parts } = VERSION_1.songs;
  const allNotes = [...parts[0].notes, { start: 0, end: 0.5, midi: 48 }];
  const read = { format: 'midi', title: name, melodyPart: 0, parts: [{ ...parts[0], lyrics, allNotes }] };
  const id = await (await openSing()).keepSong(readingOf(read, 'x.mid'), {});
  const now = await write((transaction) => transaction.objectStore('records').getAll());
  expect([id, now]).toMatchObject(['s', [{ version: 2, item: { parts: [{ allNotes }] } }]]);
});

test('a chart that is written far above any voice is kept in a sung octave', async () => {
  const song = await readSongFile(new Blob([chart(': 0 5 60 la\n: 5 5 64 lo')]));
  expect(readingOf(song, 'x.txt').parts[0].notes.map(({ midi }) => midi)).toEqual([60, 64]);
});

describe('a song’s recording', () => {
  const audio = { id: 'abc.mp3', content: new Blob(['the sound']) };
  const keep = (tab, name = 'Tune.mp3') =>
    tab.keepSong(songByEar({ notes: [{ start: 0, end: 1, midi: 60 }] }, true, name), { audio });
  const keptSound = async () => (await openSing()).fileOf(audio.id)?.text();
  async function filesIn(zip) {
    const entries = await zipReader(zip).getEntries();
    return Object.fromEntries(
      await Promise.all(entries.map(async (entry) => [entry.filename, await entry.arrayBuffer()])),
    );
  }

  test('is in the backup as it came, and is restored once', async () => {
    const id = await keep(await openSing());
    const zip = await backupOf(await openSing());
    expect(String(Buffer.from((await filesIn(zip))['song-files/abc.mp3']))).toBe('the sound');
    newBrowser();
    const tab = await openSing();
    expect((await tab.restore(zip)).counts).toEqual({ songs: 1, 'song-files': 1, settings: 0 });
    expect(await tab.restore(zip)).toEqual({ counts: { settings: 0 }, presentCount: 2 });
    expect([tab.songs.get(id).files, await keptSound()]).toEqual([{ audio: audio.id }, 'the sound']);
  });

  test('that is missing from a backup is reported, and a sound copy of the backup brings it', async () => {
    const id = await keep(await openSing());
    const zip = await backupOf(await openSing());
    const { 'song-files/abc.mp3': _, ...rest } = await filesIn(zip);
    newBrowser();
    const tab = await openSing();
    const { damage } = await tab.restore(await zipOf(rest));
    expect(damage).toEqual(['“Tune” has only its notes and words: song-files/abc.mp3 is missing.']);
    expect([tab.songs.get(id).name, await keptSound()]).toEqual(['Tune', undefined]);
    await tab.restore(zip);
    expect([tab.songs.items.value.length, await keptSound()]).toEqual([1, 'the sound']);
  });

  test('waits in the bin with its song, and is erased with the last song that has it', async () => {
    const tab = await openSing();
    const [first, second] = [await keep(tab), await keep(tab, 'Other.mp3')];
    await tab.songs.remove(first);
    await tab.emptyBin();
    await tab.songs.remove(second);
    expect(await keptSound()).toBe('the sound');
    expect(Object.keys(await filesIn(await backupOf(tab)))).toEqual(['etapitch-backup.json']);
    await tab.emptyBin();
    expect(await keptSound()).toBeUndefined();
  });

  test('that a full disk refuses can still be played and backed up', async () => {
    const tab = await openSing();
    fillDisk();
    await keep(tab);
    expect(await tab.fileOf(audio.id).text()).toBe('the sound');
    expect(tab.unsavedWork.value.map(({ label }) => label)).toEqual(['Tune', 'A file of Tune']);
    expect(await filesIn(await backupOf(tab))).toHaveProperty(['song-files/abc.mp3']);
  });

  test('is kept and restored by a browser that refuses Blobs', async () => {
    const { put } = IDBObjectStore.prototype;
    vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (value, key) {
      if (value.item?.content instanceof Blob) throw new DOMException('', 'UnknownError');
      return put.call(this, value, key);
    });
    const tab = await openSing();
    await keep(tab);
    expect([tab.unsavedWork.value, await keptSound()]).toEqual([[], 'the sound']);
    const zip = await backupOf(tab);
    newBrowser();
    await (await openSing()).restore(zip);
    expect(await keptSound()).toBe('the sound');
  });
});

describe('a sitting', () => {
  async function startTalking() {
    const tab = await openSing();
    const keeper = new SittingKeeper(tab, { lowHz: 170, highHz: 220 });
    const talk = (seconds) => {
      for (let frame = 0; frame < 100 * seconds; frame++) keeper.add(200);
      return keeper.update();
    };
    await talk(4);
    return { tab, keeper, talk };
  }
  const afterReload = async () =>
    (await openSing()).sittings.items.value.map((each) => [each.voicedSeconds, each.band.lowHz, each.inBandShare]);

  test('keeps its band when another is chosen, and is stored as it is shown', async () => {
    const { keeper, talk } = await startTalking();
    keeper.begin({ lowHz: 230, highHz: 280 });
    await talk(3);
    await talk(0.5);
    expect(keeper.shown.value.voicedSeconds).toBe(3.5);
    expect(await afterReload()).toEqual([
      [4, 170, 1],
      [3.5, 230, 0],
    ]);
  });

  test('that is deleted while it goes on is there once after an undo', async () => {
    const { tab, keeper, talk } = await startTalking();
    await tab.sittings.remove(keeper.shown.value.id);
    await talk(1);
    await tab.page.undo.offer.value.undo();
    expect(await afterReload()).toEqual([[4, 170, 1]]);
  });
});
