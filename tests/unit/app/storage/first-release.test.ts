import { describe, expect, it } from 'vitest';
import { createAnalysisChoice } from '../../../../src/app/session/analysis.ts';
import { createTuning } from '../../../../src/app/session/tuning.ts';
import { readAnalysisJson } from '../../../../src/formats/json.ts';
import { readToneModel } from '../../../../src/formats/tone-model.ts';
import { piecesOf, released, STORED, soundOf, storeAsReleased } from '../../../support/first-release.ts';
import { openTab } from '../../../support/tabs.ts';

const settingOf = (key) => JSON.parse(STORED.settings[`etapitch.${key}`]).value;

describe('what release 0.1 wrote opens whole:', () => {
  it('a recorded, an opened and an imported take', async () => {
    await storeAsReleased(STORED);
    const tab = await openTab();
    expect(tab.takes.value.map(({ name }) => name)).toEqual(['Imported', 'Mā', 'Take 1']);
    for (const stored of STORED.database.takes) {
      const { info, piece } = await tab.loadWhole(stored.id);
      const pieces = piecesOf(stored.id);
      expect(info).toMatchObject(stored);
      expect(Buffer.from(await piece.audio.arrayBuffer())).toEqual(soundOf(stored.id));
      for (const column of ['f0', 'confidence', 'levelsDb'])
        expect([...piece[column]]).toEqual(pieces.flatMap((each) => each[column]));
      expect(piece.labels ?? {}).toMatchObject(pieces[0].labels ?? {});
    }
  });

  it('a trained language, on the first visit and the next', async () => {
    await storeAsReleased(STORED);
    for (const _visit of [1, 2]) expect((await openTab()).chosenSet.value).toMatchObject(settingOf('tone-sets')[0]);
  });

  it('the settings', async () => {
    await storeAsReleased(STORED);
    const { settings } = (await openTab()).page;
    const { a4Hz, naming, transposition } = createTuning(settings);
    const { options } = createAnalysisChoice(settings);
    expect([a4Hz.value, naming.value, transposition.value]).toEqual([415, 'solfege', 2]);
    expect(options.value).toMatchObject({
      method: 'wacf',
      preset: 'speech',
      settings: { taperCorrection: true },
    });
  });

  it('a saved tone model', () => {
    const { format, version, examples, ...model } = JSON.parse(released('model.tones.json'));
    expect([version, examples.length]).toEqual([1, 6]);
    expect(readToneModel(released('model.tones.json'))).toMatchObject({ model, examples });
  });

  it('exported JSON', () => {
    const { format, version, frames, ...rest } = JSON.parse(released('export.json'));
    const rows = frames.time.map((time, i) => ({ time, f0: frames.f0[i], confidence: frames.confidence[i] }));
    expect([version, rows.length]).toEqual([1, 80]);
    expect(readAnalysisJson(released('export.json'))).toMatchObject({ ...rest, frames: rows });
  });
});
