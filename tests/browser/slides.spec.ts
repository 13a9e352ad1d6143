// Plots saved as pictures for a slide.
import { readFileSync } from 'node:fs';
import { button, startProbed, waitForFrames } from './support/live.ts';
import { expect, openView, test } from './support/test.ts';

const COLORS = { acf: '#0067a6', amdf: '#b34a00', eta: '#00755a', pitch: '#5a38d1' };

async function saved(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFileSync(await file.path());
}

/** Its words, and for each colour the most points in one line. A file that is not well formed throws. */
const readSvg = async (page, name = 'Save as SVG') =>
  page.evaluate(
    (text) => {
      const svg = new DOMParser().parseFromString(text, 'image/svg+xml');
      if (svg.querySelector('parsererror, image')) throw new Error('It is not a drawing.');
      const points = {};
      for (const path of svg.querySelectorAll('path[stroke]')) {
        const color = path.getAttribute('stroke');
        points[color] = Math.max(points[color] ?? 0, path.getAttribute('d').split(/[ML]/).length - 1);
      }
      return { words: [...svg.querySelectorAll('text')].map((each) => each.textContent), points };
    },
    String(await saved(page, name)),
  );

/** Its size, and how many pixels of each colour lie under the legend. */
const readPng = async (page) =>
  page.evaluate(
    async ([base64, colors]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 250, image.width, image.height);
      const counts = new Map(colors.map((color) => [Number.parseInt(color.slice(1), 16), 0]));
      for (let i = 0; i < data.length; i += 4) {
        const color = (data[i] << 16) | (data[i + 1] << 8) | data[i + 2];
        if (counts.has(color)) counts.set(color, counts.get(color) + 1);
      }
      return { size: [image.width, image.height], least: Math.min(...counts.values()) };
    },
    [(await saved(page, 'Save as PNG')).toString('base64'), [COLORS.acf, COLORS.amdf, COLORS.eta]],
  );

test('live plots are saved with their lines, legend and axes, and stay as they were on the page', async ({ page }) => {
  await startProbed(page);
  await waitForFrames(page, 150);
  const sizes = () => page.locator('.u-over').evaluateAll((all) => all.map((area) => area.style.cssText));
  const before = await sizes();
  await button(page, 'Settings').click();
  const contour = await readSvg(page);
  expect(contour.words).toEqual(expect.arrayContaining(['Pitch contour', 'Pitch', 'A3', '0:02']));
  expect(contour.points[COLORS.pitch]).toBeGreaterThan(100);
  await page.getByLabel('Save a plot for a slide').selectOption({ index: 1 });
  const curves = await readSvg(page);
  expect(curves.words).toEqual(
    expect.arrayContaining([expect.stringMatching(/^How alike \(ACF\)/), '10 ms', '100 Hz']),
  );
  expect([curves.points[COLORS.acf], curves.points[COLORS.eta]]).toEqual([208, 208]);
  expect(await sizes()).toEqual(before);
  await page.keyboard.press('Escape');

  await button(page, 'Projector').click();
  await expect(page.getByTestId('choice-acf')).toContainText('220 Hz');
  await button(page, 'More').click();
  expect((await readSvg(page)).words).toEqual(expect.arrayContaining(['lag τ', '5 ms', '200 Hz']));
  const { size, least } = await readPng(page);
  expect(size).toEqual([1920, 1080]);
  expect(least).toBeGreaterThan(2000);
});

test('a plot of the lab saves as SVG, with the line that uPlot draws', async ({ page }) => {
  await openView(page, 'learn?lesson=acf');
  await button(page, 'Save: ACF φ').click();
  const { words, points } = await readSvg(page, 'SVG');
  expect(words).toEqual(expect.arrayContaining(['ACF φ', expect.stringMatching(/^10 ms/)]));
  expect(points[COLORS.acf]).toBeGreaterThan(150);
});
