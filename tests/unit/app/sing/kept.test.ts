import { describe, expect, test } from 'vitest';
import { createResults, resultsCsv } from '../../../../src/app/views/sing/practice/results.ts';
import { createSongs } from '../../../../src/app/views/sing/practice/songs.ts';
import { SittingKeeper } from '../../../../src/app/views/sing/speaking/sitting-keeper.ts';
import { createSittings, sittingsCsv } from '../../../../src/app/views/sing/speaking/sittings.ts';
import { beats, midiFile, words } from '../../../support/midi.ts';
import { newBrowser, openTab } from '../../../support/tabs.ts';

async function openSing() {
  const { page, ...stored } = await openTab();
  const tab = { page, ...stored, ...createSongs(page), ...createResults(page), ...createSittings(page) };
  await Promise.all([tab.songs.ready, tab.results.ready, tab.sittings.ready]);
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
  expect([songs, results, sittings].flatMap(({ items }) => items.value)).toEqual(Object.values(VERSION_1));
  expect(resultsCsv(results.items.value)).toContain(',Song,along,0.500,4,3,35,-3,0.8,1.00,2.00\n');
  expect(sittingsCsv(sittings.items.value)).toContain(',30.00,150.00,120.00,180.00,7.00,0.60,140,190\n');
});

test('a song that is opened twice is kept once, with one copy of its words', async () => {
  const { importSong, songs } = await openSing();
  const file = (keys) =>
    new File([midiFile([[...beats(keys), ...words('lyrics', ['a ', 'b'])], beats([36], 1)])], 'x.kar');
  const ids = [];
  for (const keys of [
    [60, 62],
    [60, 62],
    [60, 64],
  ])
    ids.push((await importSong(file(keys))).id);
  expect(songs.items.value.map(({ id }) => id)).toEqual([ids[1], ids[2]]);
  expect(JSON.stringify(songs.get(ids[0])).match(/"a "/g)).toHaveLength(1);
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
