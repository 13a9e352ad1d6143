// Runs before a page's own scripts, and watches what its worklet posts. For the browser tests and the soak.
(() => {
  const BLANK_RUN_SAMPLES = 64;
  const probe = {
    /** The newest of each. */
    context: undefined,
    node: undefined,
    track: undefined,
    openContexts: 0,
    /** Counts for the newest node. */
    frameCount: 0,
    lostFrames: 0,
    lostSamples: 0,
    curveCount: 0,
    /** Samples in runs of digital silence, which stand for sound that never reached the worklet. */
    blankSamples: 0,
    /** When the last of them arrived, by the wall clock. */
    blankAtMs: 0,
    /** Set to an array to collect `{ time, f0 }` or blocks of samples. */
    frames: undefined,
    samples: undefined,
  };
  let nodeCount = 0;
  globalThis.probe = probe;
  if (!globalThis.AudioWorkletNode) return;

  globalThis.AudioContext = class extends AudioContext {
    constructor(options) {
      super(options);
      probe.context = this;
      probe.openContexts++;
    }

    close() {
      return super.close().then(() => probe.openContexts--);
    }

    createMediaStreamSource(stream) {
      [probe.track] = stream.getAudioTracks();
      return super.createMediaStreamSource(stream);
    }
  };

  globalThis.AudioWorkletNode = class extends AudioWorkletNode {
    constructor(context, name, options) {
      super(context, name, options);
      Object.assign(probe, {
        node: this,
        frameCount: 0,
        lostFrames: 0,
        lostSamples: 0,
        curveCount: 0,
        blankSamples: 0,
      });
      probe.usesSimd = Boolean(options.processorOptions.kernels);
      // A listener that held `this` would itself keep the node alive.
      const serial = ++nodeCount;
      let nextFrame;
      let nextSample;
      let zeros = 0;
      this.port.addEventListener('message', ({ data }) => {
        if (data?.kind !== 'packet' || serial !== nodeCount) return;
        probe.lostFrames += Math.abs(data.firstFrame - (nextFrame ?? data.firstFrame));
        probe.lostSamples += Math.abs(data.firstSample - (nextSample ?? data.firstSample));
        nextFrame = data.firstFrame + data.frameCount;
        nextSample = data.firstSample + data.sampleCount;
        probe.newestFrameSeconds = nextFrame / 100;
        probe.frameCount += data.frameCount;
        if (data.curves) probe.curveCount++;
        for (let n = 0; n < data.sampleCount; n++) {
          zeros = data.samples[n] === 0 ? zeros + 1 : 0;
          if (zeros === 0 || zeros % BLANK_RUN_SAMPLES !== 0) continue;
          probe.blankSamples += BLANK_RUN_SAMPLES;
          probe.blankAtMs = Date.now();
        }
        probe.samples?.push(data.samples.slice(0, data.sampleCount));
        for (let i = 0; i < data.frameCount; i++) {
          probe.frames?.push({ time: (data.firstFrame + i) / 100, f0: data.frames[2 * i] });
        }
      });
    }
  };
})();
