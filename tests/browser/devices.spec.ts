import { allowCrashes, crashProcessor, plugMicrophoneIn, unplugMicrophone } from './support/faults.ts';
import {
  button,
  expectFreshPitch,
  expectReading,
  openProbed,
  problem,
  setHidden,
  startProbed,
  waitForFrames,
} from './support/live.ts';
import { expect, startMicrophone, test } from './support/test.ts';

const losses = (page) => page.evaluate(() => probe.lostFrames + probe.lostSamples);

test('an unplugged microphone is reported, and picked up again when it returns', async ({ page }) => {
  await startProbed(page);
  await unplugMicrophone(page);
  await expect(problem(page)).toContainText('was disconnected');
  await plugMicrophoneIn(page);
  await expectFreshPitch(page, 220);
  await expect(problem(page)).toBeHidden();
  expect(await losses(page)).toBe(0);
});

test('a chosen device takes over at once, is remembered, and gives way to the default when gone', async ({ page }) => {
  await startProbed(page);
  await page.evaluate(() => (globalThis.first = probe.track));
  await button(page, 'Settings').click();
  await page.getByLabel('Input device').selectOption({ label: 'Fake Audio Input 2' });
  await expect(page.getByTestId('status')).toHaveText('Fake Audio Input 2');
  await expectFreshPitch(page, 220);
  expect(await page.evaluate(() => first.readyState)).toBe('ended');
  expect(await losses(page)).toBe(0);
  const stored = await page.evaluate(() => JSON.parse(localStorage['etapitch.device']).value);
  expect(stored).toBe(await page.evaluate(() => probe.track.getSettings().deviceId));

  await page.evaluate(() => localStorage.setItem('etapitch.device', '{"version":1,"value":"gone"}'));
  await page.reload();
  await startMicrophone(page);
  await expect(page.getByTestId('status')).toHaveText('Fake Default Audio Input');
});

test('changing device works where opening one microphone ends the other, as on an iPhone', async ({ page }) => {
  await startProbed(page);
  await page.evaluate(() => {
    const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = async (constraints) => {
      const { track } = probe;
      await null;
      if (track.readyState === 'live') {
        track.stop();
        track.dispatchEvent(new Event('ended'));
      }
      if (!globalThis.failsNext) return open(constraints);
      globalThis.failsNext = false;
      throw new DOMException('', 'NotReadableError');
    };
  });
  await button(page, 'Settings').click();
  await page.getByLabel('Input device').selectOption({ label: 'Fake Audio Input 2' });
  await expect(page.getByTestId('status')).toHaveText('Fake Audio Input 2');
  await page.evaluate(() => (globalThis.failsNext = true));
  await page.getByLabel('Input device').selectOption({ label: 'Fake Audio Input 1' });
  await page.waitForFunction(() => !failsNext && probe.track.readyState === 'live');
  expect(await page.evaluate(() => probe.track.label)).toBe('Fake Audio Input 2');
  await expectFreshPitch(page, 220);
});

test('a new system default is followed, and any other change of devices is not', async ({ page }) => {
  await startProbed(page);
  await page.evaluate(() => {
    globalThis.first = probe.track;
    navigator.mediaDevices.dispatchEvent(new Event('devicechange'));
  });
  await waitForFrames(page, 100);
  expect(await page.evaluate(() => probe.track === first)).toBe(true);
  await page.evaluate(() => {
    navigator.mediaDevices.enumerateDevices = async () => [{ kind: 'audioinput', deviceId: 'default', groupId: 'new' }];
    navigator.mediaDevices.dispatchEvent(new Event('devicechange'));
  });
  await page.waitForFunction(() => probe.track !== first && first.readyState === 'ended');
  await expectFreshPitch(page, 220);
});

test('a muted input says "no signal" until it sounds again or is paused', async ({ page }) => {
  await startProbed(page);
  await page.evaluate(() => (probe.track.enabled = false));
  await expect(problem(page)).toContainText('No signal');
  await expect(page.getByTestId('f0')).toHaveText('–');
  await button(page, 'Pause').click();
  await expect(problem(page)).toBeHidden();
  await button(page, 'Resume').click();
  await expect(problem(page)).toContainText('No signal');
  await page.evaluate(() => (probe.track.enabled = true));
  await expect(problem(page)).toBeHidden();
  await expectReading(page, 220);
});

test('voice processing is turned off, and reported where it stays on', async ({ page }) => {
  await startProbed(page);
  const off = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
  expect(await page.evaluate(() => probe.track.getSettings())).toMatchObject(off);
  await expect(problem(page)).toBeHidden();
  await button(page, 'Stop').click();
  await page.evaluate(() => {
    const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = ({ audio }) => open({ audio: { ...audio, noiseSuppression: true } });
  });
  await startMicrophone(page);
  await expect(problem(page)).toContainText('voice processing could not be turned off');
  await button(page, 'Dismiss').click();
  await expect(problem(page)).toBeHidden();
});

test('a suspended context resumes by itself', async ({ page }) => {
  await startProbed(page);
  await page.evaluate(() => probe.context.suspend());
  await expectFreshPitch(page, 220);
  expect(await losses(page)).toBe(0);
});

test('an interrupted context that needs a gesture asks for one', async ({ page }) => {
  await startProbed(page);
  await page.evaluate(() => {
    const { context } = probe;
    Object.defineProperty(context, 'state', { value: 'interrupted', configurable: true });
    context.resume = () => new Promise(() => {});
    addEventListener('pointerdown', () => delete context.state && delete context.resume);
    return context.suspend();
  });
  await expect(problem(page)).toContainText('Tap or click anywhere');
  await page.getByRole('heading', { name: 'etapitch' }).click();
  await expectFreshPitch(page, 220);
  await expect(problem(page)).toBeHidden();
});

test('a context that claims to run with a frozen clock is reported and restarted', async ({ page }) => {
  await startProbed(page);
  await page.evaluate(async () => {
    const { context } = probe;
    Object.defineProperty(context, 'state', { value: 'running', configurable: true });
    await context.suspend();
  });
  await expect(problem(page)).toContainText('has stalled');
  // From here on, as on iOS, suspending and resuming is what thaws it.
  await page.evaluate(() => {
    probe.context.suspend = async () => delete probe.context.state;
  });
  await expectFreshPitch(page, 220);
  await expect(problem(page)).toBeHidden();
});

test('a crashed processor is replaced, until it keeps crashing', async ({ page }) => {
  await allowCrashes(page);
  await startProbed(page);
  await crashProcessor(page);
  await expectFreshPitch(page, 220);
  await expect(problem(page)).toBeHidden();
  await expect(async () => {
    await crashProcessor(page);
    expect(await page.evaluate(() => probe.openContexts)).toBe(0);
  }).toPass({ intervals: [0] });
  await expect(problem(page)).toContainText('keeps failing');
});

test('a hidden tab gets every frame but no curves', async ({ page }) => {
  await startProbed(page);
  await setHidden(page, true);
  await waitForFrames(page, 100);
  const curves = await page.evaluate(() => probe.curveCount);
  await waitForFrames(page, 150);
  expect(await page.evaluate(() => probe.curveCount)).toBe(curves);
  await setHidden(page, false);
  // Not waitForFunction: it would poll with the hidden page's stand-in for animation frames, which never fire.
  await expect.poll(() => page.evaluate(() => probe.curveCount)).toBeGreaterThan(curves);
  expect(await losses(page)).toBe(0);
});

test('the output is inaudible but never zero, which would cost input after 30 s in Chromium', async ({ page }) => {
  await page.addInitScript(() => {
    const { connect } = AudioNode.prototype;
    AudioNode.prototype.connect = function (target) {
      if (target instanceof AudioDestinationNode) {
        this.context.tap ??= new AnalyserNode(this.context);
        connect.call(this, this.context.tap);
      }
      return connect.call(this, target);
    };
  });
  await startProbed(page);
  await waitForFrames(page, 20);
  const levels = await page.evaluate(() => {
    const output = new Float32Array(probe.context.tap.fftSize);
    probe.context.tap.getFloatTimeDomainData(output);
    return [...output].map(Math.abs);
  });
  expect(Math.min(...levels)).toBeGreaterThan(0);
  expect(Math.max(...levels)).toBeLessThan(2 ** -32);
});

test('a page that blocks for seconds catches up without a loss', async ({ page }) => {
  await startProbed(page);
  const end = await page.evaluate(() => {
    const end = probe.context.currentTime + 3;
    while (probe.context.currentTime < end);
    return end;
  });
  await page.waitForFunction((end) => probe.newestFrameSeconds > end, end);
  expect(await losses(page)).toBe(0);
});

test('an engine without WebAssembly SIMD gives the same reading', async ({ page }) => {
  await page.addInitScript(() => {
    WebAssembly.Module = new Proxy(WebAssembly.Module, {
      construct() {
        throw new WebAssembly.CompileError('invalid opcode 0xfd');
      },
    });
  });
  await startProbed(page);
  expect(await page.evaluate(() => probe.usesSimd)).toBe(false);
});

test('a hundred starts and stops leave no context, track or processor', async ({ page }) => {
  test.setTimeout(400_000);
  await page.setViewportSize({ width: 390, height: 300 });
  await openProbed(page);
  const liveTracks = await page.evaluate(async () => {
    const tracks = [];
    const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = async (constraints) => {
      const stream = await open(constraints);
      tracks.push(...stream.getTracks());
      return stream;
    };
    const controls = document.querySelector('.session-controls');
    const until = async (holds) => {
      while (!holds()) await new Promise((resolve) => setTimeout(resolve, 2));
    };
    for (let run = 0; run < 100; run++) {
      controls.children[0].click();
      // Every fourth run is stopped while it is still starting, and every tenth while paused.
      await until(() =>
        run % 4 === 0
          ? controls.dataset.state !== 'idle'
          : controls.dataset.state === 'running' && probe.frameCount > 0,
      );
      if (run % 10 === 1) {
        controls.children[0].click();
        await until(() => probe.context.state === 'suspended');
      }
      controls.children[1].click();
      await until(() => controls.dataset.state === 'idle');
    }
    await until(() => tracks.length === 100 && probe.openContexts === 0);
    delete navigator.mediaDevices.getUserMedia;
    Object.assign(probe, { context: undefined, node: undefined, track: undefined });
    return tracks.splice(0).filter(({ readyState }) => readyState === 'live').length;
  });
  expect(liveTracks).toBe(0);

  const devtools = await page.context().newCDPSession(page);
  const countInHeap = async (prototype) => {
    const objectGroup = 'census';
    const { result } = await devtools.send('Runtime.evaluate', { expression: prototype, objectGroup });
    const { objects } = await devtools.send('Runtime.queryObjects', {
      prototypeObjectId: result.objectId,
      objectGroup,
    });
    await devtools.send('Runtime.releaseObjectGroup', { objectGroup });
    return Number(/\d+/.exec(objects.description)[0]);
  };
  const census = async () => [
    await countInHeap('AudioContext.prototype'),
    await countInHeap('AudioWorkletNode.prototype'),
  ];
  await expect.poll(census).toEqual([0, 0]);
  await startMicrophone(page);
  await expectReading(page, 220);
  expect(await census()).toEqual([1, 1]);
});
