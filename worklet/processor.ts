// The audio thread: mixes the input to mono, runs the whole detector on it, and posts the frames.
import { expose } from 'comlink';
import { ChannelMixer } from '../src/dsp/channel-mixer.ts';
import { PROCESSOR_NAME } from '../src/web/processor-name.ts';
import { type Control, ENDED, type ProcessorOptions, RENDERED } from '../src/web/protocol.ts';
import { LiveAnalysis } from './live-analysis.ts';
import { Outbox } from './outbox.ts';

class PitchProcessor extends AudioWorkletProcessor {
  private readonly mixer = new ChannelMixer(sampleRate);
  private mono = new Float32Array(128);
  private readonly outbox: Outbox;
  private readonly analysis: LiveAnalysis;
  private readonly lengthSamples: number;
  private disposed = false;

  constructor({ processorOptions }: { processorOptions: ProcessorOptions }) {
    super();
    this.lengthSamples = processorOptions.lengthSamples;
    this.outbox = new Outbox(this.port, sampleRate, processorOptions.withSamples, Number.isFinite(this.lengthSamples));
    this.analysis = new LiveAnalysis(this.outbox, sampleRate, processorOptions.kernels ?? false);
    const control: Control = {
      configure: (options) => this.analysis.configure(options),
      sendCurves: (wanted) => {
        this.analysis.curvesWanted = wanted;
      },
      flush: () => this.analysis.flush(),
      dispose: () => {
        this.disposed = true;
      },
    };
    expose(control, this.port);
    this.port.addEventListener('message', (event) => {
      if (event.data === null) this.outbox.takeReceipt();
    });
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    if (this.disposed) {
      this.port.postMessage(ENDED);
      return false;
    }
    if (!this.analysis.isConfigured) return true;
    this.analysis.followClock(currentFrame);
    // An input may have no channels, so the silent output gives the length of the block.
    if (this.mono.length !== outputs[0][0].length) this.mono = new Float32Array(outputs[0][0].length);
    this.mixer.mix(inputs[0], this.mono);
    for (let c = 0; c < inputs[0].length; c++) this.outbox.notePeak(inputs[0][c]);
    if (this.outbox.endSample + this.mono.length >= this.lengthSamples) return this.finishRendering();
    this.analysis.push(this.mono);
    return true;
  }

  /** An offline context's last block may reach past its end. */
  private finishRendering(): false {
    this.analysis.push(this.mono.subarray(0, Math.max(0, this.lengthSamples - this.outbox.endSample)));
    this.analysis.flush();
    this.port.postMessage(RENDERED);
    return false;
  }
}

registerProcessor(PROCESSOR_NAME, PitchProcessor);
