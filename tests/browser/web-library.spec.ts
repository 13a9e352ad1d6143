// The built `etapitch/web` and `etapitch/wacf`, on an empty page.
import { renderOffline } from './support/offline.ts';
import { hostStatically } from './support/static-host.ts';
import { expect, test } from './support/test.ts';

let host: Awaited<ReturnType<typeof hostStatically>>;
test.afterEach(() => host.close());

async function openLibrary(page, policy?: string, build = 'web') {
  const files = {
    'index.html': '<button>Go</button><script type="module" src="load.js"></script>',
    'load.js': `import * as etapitch from './${build}.js'; globalThis.etapitch = etapitch;`,
  };
  host = await hostStatically('dist', { files, headers: policy ? { 'content-security-policy': policy } : {} });
  await page.goto(host.url);
  await page.getByRole('button').click();
}

/** Tracks until thirty frames have read 220 Hz, or gives the problem's code. */
const hearTone = (page, options = {}) =>
  page.evaluate(async (options) => {
    const frames = [];
    try {
      const tracking = await etapitch.trackMicrophone({ ...options, onFrame: (frame) => frames.push(frame) });
      while (frames.filter(({ f0 }) => Math.abs(f0 - 220) < 1).length < 30) await new Promise(requestAnimationFrame);
      tracking.stop();
      return frames.slice(0, 3).map(({ time }) => time);
    } catch (problem) {
      return problem instanceof etapitch.TrackingProblem ? problem.code : String(problem);
    }
  }, options);

test('trackMicrophone needs no second file, and refuses bad options by name', async ({ page }) => {
  await openLibrary(page);
  expect(await hearTone(page)).toEqual([0, 0.01, 0.02]);
  expect(await hearTone(page, { preset: 'bat' })).toMatch(/^RangeError: Unknown preset "bat". Choose from speech/);
  await expect(page.evaluate(() => etapitch.trackMicrophone())).rejects.toThrow('onFrame must be a function');
});

for (const policy of ["script-src 'self' 'wasm-unsafe-eval'", "script-src 'self'"]) {
  test(`under ${policy} it needs, and works with, a worklet URL`, async ({ page }) => {
    await openLibrary(page, policy);
    expect(await hearTone(page)).toBe('unloadable');
    expect(await hearTone(page, { workletUrl: './worklet.js' })).toEqual([0, 0.01, 0.02]);
  });
}

test('a signal cancels a prompt that is never answered', async ({ page }) => {
  await openLibrary(page);
  const name = await page.evaluate(() => {
    navigator.mediaDevices.getUserMedia = () => new Promise(() => {});
    return etapitch.trackMicrophone({ onFrame() {}, signal: AbortSignal.timeout(50) }).catch((error) => error.name);
  });
  expect(name).toBe('AbortError');
});

test('pitch nodes share a context, need no output, and change options or end on request', async ({ page }) => {
  await openLibrary(page);
  const result = await page.evaluate(async () => {
    const context = new AudioContext();
    const until = async (holds) => {
      while (!holds()) {
        if (context.currentTime > 10) throw new Error(`Never true: ${holds}`);
        await new Promise(requestAnimationFrame);
      }
    };
    const heard = await Promise.all(
      [200, 1250].map(async (frequency) => {
        const frames = [];
        const node = await etapitch.createPitchNode(context, { onFrame: (frame) => frames.push(frame) });
        const source = new OscillatorNode(context, { frequency, type: 'sawtooth' });
        source.connect(node);
        source.start();
        return { node, frames, reads: () => Math.abs(frames.at(-1)?.f0 / frequency - 1) < 0.01 };
      }),
    );
    const [low, high] = heard;
    await high.node.configure({ preset: 'instrument' });
    await until(() => low.reads() && high.reads());
    low.node.dispose();
    const counts = heard.map(({ frames }) => frames.length);
    await until(() => high.frames.length > counts[1] + 20);
    const afterDispose = await low.node.configure({}).catch((error) => error.name);
    return { laterFrames: low.frames.length - counts[0], afterDispose };
  });
  expect(result).toEqual({ laterFrames: 0, afterDispose: 'InvalidStateError' });
});

test('frames stay on the context’s clock after a second in which the node was given no sound', async ({ page }) => {
  await openLibrary(page);
  const { startSeconds, heardSeconds } = await page.evaluate(async () => {
    const context = new AudioContext();
    const frames = [];
    const node = await etapitch.createPitchNode(context, { onFrame: (frame) => frames.push(frame) });
    while (frames.length < 10) await new Promise(requestAnimationFrame);
    // Chromium stops calling a node whose output leads nowhere.
    const deadEnd = node.connect(new GainNode(context));
    const source = new OscillatorNode(context, { frequency: 150, type: 'sawtooth' });
    source.connect(node);
    const resumeSeconds = context.currentTime + 1;
    while (context.currentTime < resumeSeconds) await new Promise(requestAnimationFrame);
    deadEnd.connect(context.destination);
    const startSeconds = context.currentTime + 0.5;
    source.start(startSeconds);
    while (!frames.at(-1).f0) await new Promise(requestAnimationFrame);
    return { startSeconds, heardSeconds: frames.find(({ f0 }) => f0 > 0).time };
  });
  expect(Math.abs(heardSeconds - startSeconds)).toBeLessThan(0.05);
});

test('an offline context gets every frame on its own clock, from two channels in opposite phase', async ({ page }) => {
  await openLibrary(page);
  const frames = await page.evaluate(async () => {
    const context = new OfflineAudioContext(1, 5 * 22050, 22050);
    const frames = [];
    const node = await etapitch.createPitchNode(context, { onFrame: (frame) => frames.push(frame) });
    const source = new OscillatorNode(context, { frequency: 150, type: 'sawtooth' });
    const merger = new ChannelMergerNode(context, { numberOfInputs: 2 });
    source.connect(merger, 0, 0);
    source.connect(new GainNode(context, { gain: -1 })).connect(merger, 0, 1);
    merger.connect(node).connect(context.destination);
    source.start(1);
    await context.startRendering();
    // The last frames come without a flush.
    while (frames.length < 500) await new Promise(requestAnimationFrame);
    return frames;
  });
  expect(frames).toHaveLength(500);
  expect(frames.map(({ time }) => time)).toEqual(frames.map((_, i) => i / 100));
  expect(frames.slice(0, 95).filter(({ f0 }) => f0 > 0)).toEqual([]);
  expect(frames.slice(110, 495).filter(({ f0 }) => Math.abs(f0 - 150) > 1)).toEqual([]);
});

test('flush waits for all of an offline context’s frames, however long it is', async ({ page }) => {
  await openLibrary(page);
  // Longer than the ten minutes that a live node holds for a page that does not read.
  expect(await page.evaluate(renderOffline, 620.005)).toEqual({ count: 62_001, lastTime: 620, middleHz: 150 });
});

test('every promise settles when a context closes before, or during, the call', async ({ page }) => {
  await openLibrary(page);
  const outcomes = await page.evaluate(async () => {
    const outcome = (promise) =>
      promise.then(
        () => 'done',
        (error) => error.name,
      );
    const open = (context) => etapitch.createPitchNode(context, { onFrame() {} });
    const [context, loading] = [new AudioContext(), new AudioContext()];
    const node = await open(context);
    const before = await outcome(node.flush());
    const during = [context.close(), node.configure({}), node.flush(), open(loading), loading.close()];
    await Promise.allSettled(during);
    return { before, after: await Promise.all([node.configure({}), node.flush(), open(context)].map(outcome)) };
  });
  expect(outcomes).toEqual({ before: 'done', after: Array(3).fill('InvalidStateError') });
});

for (const build of ['web', 'wacf']) {
  test(`${build}: a run gives its stream and context, and its frames a level and a steady pitch`, async ({ page }) => {
    await openLibrary(page, undefined, build);
    const result = await page.evaluate(async () => {
      const [frames, notes] = [[], []];
      const tracking = await etapitch.trackMicrophone({
        onFrame: (frame) => frames.push(frame),
        onNoteEnd: (note) => notes.push(note.midi),
      });
      while (frames.filter(({ f0 }) => f0 > 0).length < 60) await new Promise(requestAnimationFrame);
      const { stream, context } = tracking;
      const states = () => [stream.getAudioTracks()[0].readyState, context.state];
      const [running, frame] = [states(), frames.findLast(({ f0 }) => f0 > 0)];
      const refusal = await tracking.configure({ settings: { k: -1 } }).catch(String);
      tracking.stop();
      while (context.state !== 'closed') await new Promise(requestAnimationFrame);
      return { running, stopped: states(), frame, note: notes.at(-1), refusal };
    });
    expect(result).toMatchObject({
      running: ['live', 'running'],
      stopped: ['ended', 'closed'],
      note: 57,
      refusal: expect.stringMatching(/^RangeError: .*setting "?k/),
    });
    expect(result.frame.steadyF0).toBeCloseTo(220, -0.6);
    expect(result.frame.levelDb).toBeCloseTo(-12, -1.2);
  });

  test(`${build}: a caller’s stream and context outlive a pause and a stop, and times map to that clock`, async ({
    page,
  }) => {
    await openLibrary(page, undefined, build);
    const result = await page.evaluate(async () => {
      const context = new AudioContext();
      const wait = async (seconds) => {
        for (const end = context.currentTime + seconds; context.currentTime < end;)
          await new Promise(requestAnimationFrame);
      };
      const destination = new MediaStreamAudioDestinationNode(context);
      const { stream } = destination;
      const voice = new OscillatorNode(context, { frequency: 150, type: 'sawtooth' });
      voice.connect(destination);
      voice.start();
      await wait(1);
      navigator.mediaDevices.getUserMedia = () => Promise.reject(new Error('No microphone should be opened.'));
      const frames = [];
      const tracking = await etapitch.trackMicrophone({ context, stream, onFrame: (frame) => frames.push(frame) });
      const leapTo = async (hz) => {
        const at = context.currentTime + 0.4;
        voice.frequency.setValueAtTime(hz, at);
        const heard = () => frames.find(({ f0 }) => Math.abs(f0 - hz) < 5);
        while (!heard()) await wait(0.05);
        return () => tracking.contextTimeOf(heard().time) - at;
      };
      const before = await leapTo(200);
      tracking.pause();
      const count = frames.length;
      await wait(1);
      const inPause = frames.length - count;
      tracking.resume();
      const after = await leapTo(260);
      tracking.stop();
      await wait(0.2);
      const isUnbroken = frames.every(({ time }, i) => time === i / 100);
      const isOwn = tracking.context === context && tracking.stream === stream;
      const states = [stream.getAudioTracks()[0].readyState, context.state];
      stream.getAudioTracks()[0].stop();
      const ended = await etapitch.trackMicrophone({ context, stream, onFrame() {} }).catch(({ code }) => code);
      return { lateSeconds: [before(), after()], inPause, isUnbroken, isOwn, states, ended };
    });
    expect(result).toMatchObject({
      inPause: 0,
      isUnbroken: true,
      isOwn: true,
      states: ['live', 'running'],
      ended: 'ended',
    });
    // A stream has a delay of its own. A wrong mapping would be out by a second.
    for (const seconds of result.lateSeconds) expect(seconds).toBeCloseTo(0.1, 0.5);
  });

  test(`${build}: a wrong argument is named, and a misspelt option earns a warning`, async ({ page }) => {
    await openLibrary(page, undefined, build);
    const warnings = [];
    page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
    expect(await hearTone(page, { context: 'mine' })).toBe(
      'TypeError: context must be an AudioContext, not the string "mine".',
    );
    await expect(page.evaluate(() => etapitch.createPitchNode({ onFrame() {} }))).rejects.toThrow(
      'must be an AudioContext',
    );
    expect(await hearTone(page, { deviceID: 'x' })).toEqual([0, 0.01, 0.02]);
    expect(warnings).toEqual([expect.stringContaining('Did you mean deviceId?')]);
  });
}

test('wacf gives the very frames of the whole library, in the same context, and names what it lacks', async ({
  page,
}) => {
  await openLibrary(page);
  const { pairs, refusal } = await page.evaluate(async () => {
    const wacf = await import('./wacf.js');
    const context = new OfflineAudioContext(1, 44100, 44100);
    const source = new OscillatorNode(context, { frequency: 90, type: 'sawtooth' });
    source.frequency.setValueAtTime(90, 0).exponentialRampToValueAtTime(380, 1);
    source.start();
    const nodes = [];
    const framesOf = async (library, options) => {
      const frames = [];
      nodes.push(
        source.connect(await library.createPitchNode(context, { ...options, onFrame: (frame) => frames.push(frame) })),
      );
      return frames;
    };
    const settings = {
      k: 4,
      window: 'hann',
      taperCorrection: true,
      interpolation: 'keys',
      alpha: -0.7,
      threshold: 0.5,
    };
    const pairs = [];
    for (const options of [{}, { preset: 'instrument', voicing: false }, { minHz: 80, maxHz: 300, settings }]) {
      pairs.push([await framesOf(wacf, options), await framesOf(etapitch, { ...options, method: 'wacf' })]);
    }
    const refusal = await framesOf(wacf, { method: 'yin' }).catch(String);
    await context.startRendering();
    await Promise.all(nodes.map((node) => node.flush()));
    return { pairs, refusal };
  });
  for (const [small, whole] of pairs) {
    expect([small.length, small[50].f0]).toEqual([100, expect.closeTo(185, -1)]);
    expect(small).toEqual(whole);
  }
  expect(refusal).toBe('RangeError: Unknown method "yin". Choose from wacf.');
});

test('under a content security policy, wacf takes its own worklet and no other', async ({ page }) => {
  await openLibrary(page, "script-src 'self'", 'wacf');
  expect(await hearTone(page, { workletUrl: './worklet.js' })).toBe('unloadable');
  expect(await hearTone(page, { workletUrl: './wacf-worklet.js' })).toEqual([0, 0.01, 0.02]);
});
