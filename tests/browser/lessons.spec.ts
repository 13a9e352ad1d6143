import { LESSONS } from '../../src/app/views/learn/model/lessons.ts';
import { LESSON_NAMES } from '../../src/app/views/learn/model/state.ts';
import { button, PHONE_SIZES } from './support/live.ts';
import { expect, expectAccessible, openView, test } from './support/test.ts';

const expectLesson = (page, name) => expect(page.locator('#lesson-heading')).toHaveText(LESSONS[name].title);
const snr = (page) => page.getByRole('slider', { name: 'Signal-to-noise ratio' });

/** What scrolls, lies off the screen, or is too small a plot to read. */
function misfits() {
  const { scrollHeight, scrollWidth } = document.documentElement;
  const parts = [...document.querySelectorAll('main :is(p, button, input, .plot)')].filter((part) => part.offsetWidth);
  const bad = parts.filter((part) => {
    const { top, right, bottom, height } = part.getBoundingClientRect();
    return top < 0 || right > innerWidth || bottom > innerHeight || (part.matches('.plot') && height < 140);
  });
  const names = bad.map((part) => part.ariaLabel ?? part.textContent);
  return scrollHeight > innerHeight || scrollWidth > innerWidth ? ['the page scrolls', ...names] : names;
}

test('with Projector on, Page Down leads through every lesson, and each fits 1280×720 throughout', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await openView(page, 'learn');
  await button(page, 'Projector').click();
  const expectToFit = (when) => expect.poll(() => page.evaluate(misfits), when).toEqual([]);
  await expectToFit('the welcome');
  for (const name of LESSON_NAMES) {
    const { prediction, task, notice } = LESSONS[name];
    await page.keyboard.press('PageDown');
    await expectLesson(page, name);
    await expect(page.getByTestId('task')).toContainText(task);
    await expect(page.locator('.plot canvas').first()).toBeVisible();
    await expect(button(page, 'Show the answer')).toHaveCount(0);
    await button(
      page,
      prediction.choices.find((choice) => choice !== prediction.right),
    ).click();
    await expect(page.getByText(notice)).toHaveCount(0);
    await expectToFit(`${name}, asking`);
    await button(page, 'Show the answer').click();
    await expect(page.getByTestId('answer')).toContainText([`${prediction.right}. You said`]);
    await expect(page.getByText(notice)).toBeVisible();
    await expectToFit(`${name}, answered`);
  }
  await page.keyboard.press('PageDown');
  await page.keyboard.press('ArrowRight');
  await expect(page.getByTestId('frame-time')).toHaveText('1.01 s');
  await snr(page).fill('-5');
  await page.getByRole('button', { name: 'η fails' }).click();
  await expect(page.getByTestId('choice-eta')).toContainText('✗');
  await expect(page.getByTestId('choice-network')).toContainText(/\d Hz/);
  await page.getByLabel('Hide φ, ψ and η').check();
  await expect(page).toHaveURL(/hideLags=true/);
  await expect(page.getByTestId('choice-network')).toContainText(/\d Hz/);
  await expectToFit('network, with an error shown');
  await expectAccessible(page);
  await snr(page).press('PageUp');
  await expectLesson(page, 'voicing');
  await page.setViewportSize({ width: 1024, height: 768 });
  await expectToFit('on an older projector');
});

test('on a phone either way up, every lesson shows a plot with its question', async ({ page }) => {
  for (const name of LESSON_NAMES) {
    await openView(page, `learn?lesson=${name}`);
    await expectLesson(page, name);
    for (const size of PHONE_SIZES) {
      await page.setViewportSize(size);
      await expect(page.locator('.learn-prediction legend'), name).toBeInViewport({ ratio: 1 });
      await expect(page.locator('.plot').first(), name).toBeInViewport({ ratio: 0.75 });
    }
  }
});

test('a first visit leads to lesson 1, and Back, Forward and reload keep the lesson as it was', async ({ page }) => {
  await openView(page, 'learn');
  await expect(page.locator('main .primary')).toHaveCount(1);
  await button(page, 'Start lesson 1').click();
  await page.getByRole('slider', { name: 'Lag τ' }).fill('80');
  await button(page, 'They match again').click();
  await expectAccessible(page);
  await button(page, 'Show the answer').press('Enter');
  await expect(page.getByTestId('answer')).toBeFocused();
  await expect(page.getByTestId('answer')).toContainText('You were right');
  await page.getByRole('button', { name: 'Next:' }).click();
  await expectLesson(page, 'acf');
  await page.goBack();
  await expectLesson(page, 'periodicity');
  await expect(page.getByRole('slider', { name: 'Lag τ' })).toHaveValue('80');
  await page.goBack();
  await expect(button(page, 'Start lesson 1')).toBeVisible();
  await page.goForward();
  await page.goForward();
  await expectLesson(page, 'acf');
  await page.reload();
  await expectLesson(page, 'acf');

  await openView(page, 'learn?v=1&lesson=acf&k=8');
  await expect(page.locator('summary', { hasText: 'Analysis' })).toContainText('k = 8');
  await button(page, 'All tools').click();
  await expect(page.locator('.plot')).toHaveCount(3);
  await expect(page).not.toHaveURL(/k=8/);
});

test('the student’s own voice is halved by the AMDF, and leaving the lesson releases the microphone', async ({
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.addInitScript(() => {
    const { getUserMedia } = MediaDevices.prototype;
    MediaDevices.prototype.getUserMedia = async function (constraints) {
      globalThis.stream = await getUserMedia.call(this, constraints);
      return stream;
    };
  });
  await openView(page, 'learn?lesson=halving&projector=true');
  await button(page, 'Use my voice').click();
  await expect(page.getByTestId('choice-amdf')).toContainText(/2(19|2\d)\.\d Hz agrees/);
  await snr(page).fill('-3');
  await page.getByRole('button', { name: /Halved \d\d/ }).click();
  await expect(page.getByTestId('choice-amdf')).toContainText('an octave lower');
  await expect(button(page, 'Resume')).toBeVisible();
  await expect.poll(() => page.evaluate(misfits)).toEqual([]);
  await page.keyboard.press('PageDown');
  await expect.poll(() => page.evaluate(() => stream.active)).toBe(false);
});

test('with the student’s own voice, an answer gives that voice’s figures', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  for (const name of ['acf', 'amdf']) {
    await openView(page, `learn?lesson=${name}&projector=true`);
    await expectLesson(page, name);
    await button(page, LESSONS[name].prediction.right).click();
    await button(page, 'Show the answer').click();
    await button(page, 'Use my voice').click();
    await expect(page.getByTestId(`choice-${name}`)).toContainText(/2(19|2\d)\.\d Hz agrees/);
    await expect(page.getByTestId('answer')).not.toContainText(/\d\.\d/);
    // The microphone's file has a gap where it loops, and a frozen gap has no figures.
    await expect(async () => {
      if (await button(page, 'Resume').isVisible()) await button(page, 'Resume').click();
      await expect(page.getByTestId(`choice-${name}`)).toContainText(/Hz agrees/);
      await button(page, 'Freeze').click();
      await expect(page.getByTestId('answer')).toContainText(/your T₀ is 4\.[56] ms/, { timeout: 2000 });
    }).toPass();
    await expect(page.locator('main')).not.toContainText('up to 8.0 ms');
    await expect.poll(() => page.evaluate(misfits)).toEqual([]);
  }
});

test('the later lessons’ controls do what they say', async ({ page }) => {
  const slide = (name, value) => page.getByRole('slider', { name }).fill(value);
  await openView(page, 'learn?lesson=frame');
  await expect(page.getByTestId('errors-eta')).toHaveText('100.0%');
  await slide('Frame length', '320');
  await expect(page.getByTestId('errors-eta')).toHaveText('0.0%');
  await openView(page, 'learn?lesson=yin');
  await expect(page.getByTestId('errors-yin')).toHaveText(/^2[67]\./);
  await slide('Dip threshold', '0.2');
  await expect(page.getByTestId('errors-yin')).toHaveText('0.0%');
  await openView(page, 'learn?lesson=voicing');
  await slide('Voicing threshold', '0.8');
  await expect(page.getByTestId('voicing-false')).toHaveText('0.0%');
  await slide('Signal-to-noise ratio', '0');
  await expect(page.getByTestId('voicing-missed')).toHaveText(/^8[56]\./);
  await openView(page, 'learn?lesson=cepstrum');
  await slide('Pitch', '250');
  await expect(page.getByTestId('curve-cepstrum')).toContainText(/(3\.99|4\.0\d) ms/);
});

test('predictions outlast a reload, and are reviewed at the end', async ({ page }) => {
  const answers = { periodicity: 'They match again', acf: 'Zero' };
  for (const [name, choice] of Object.entries(answers)) {
    await openView(page, `learn?lesson=${name}`);
    await expectLesson(page, name);
    await button(page, choice).click();
    await button(page, 'Show the answer').click();
  }
  await openView(page, 'learn?lesson=network');
  await button(page, 'It finds no pitch').click();
  await page.reload();
  await button(page, 'Review your predictions').click();
  const review = page.getByRole('dialog', { name: 'Your predictions' });
  await expect(review.getByRole('status')).toHaveText('2 of 14 answered, 1 right');
  await expect(review.getByRole('listitem').nth(1)).toContainText('You said “Zero”. The answer: All positive');
  await expect(review).not.toContainText(LESSONS.network.prediction.right);
  await expectAccessible(page);
  await button(page, 'Forget my predictions').click();
  await expect(review.getByRole('status')).toContainText('0 of 14');
  await button(page, 'Undo').click();
  await button(page, 'The ACF multiplies').click();
  await expect(page.getByTestId('answer')).toContainText('You said “Zero”');
});
