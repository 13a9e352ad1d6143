// Signalsmith Stretch is published as an AudioWorkletProcessor alone. Our player wants samples ahead of time, and a
// worklet made from a `blob:` URL breaks a strict content security policy. So this gives the processor the few globals
// of a worklet's scope, and calls it in a worker.

interface Port {
  onmessage?: (event: { data: unknown[] }) => void;
  postMessage(message: unknown[]): void;
}

interface Processor {
  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean;
}

export interface HostedProcessor {
  /** Calls one of the methods that the library's README lists. */
  call(method: string, ...values: unknown[]): void;
  /** Fills `out` with the sound from 0 s on, by what has been scheduled. */
  render(out: Float32Array): void;
}

const BLOCK_SAMPLES = 128;

let ProcessorClass: new (options: AudioWorkletNodeOptions) => Processor;

/** It sets globals, so a worker can host processors of only one rate at a time. */
export async function hostProcessor(sampleRate: number): Promise<HostedProcessor> {
  const port: Port = { postMessage() {} };
  const ready = new Promise<void>((resolve) => (port.postMessage = ([kind]) => kind === 'ready' && resolve()));
  const scope = Object.assign(globalThis, { sampleRate, currentTime: 0, hostedPort: port });
  Object.assign(globalThis, {
    AudioWorkletProcessor: class {
      port = scope.hostedPort;
    },
    registerProcessor: (_name: string, registered: typeof ProcessorClass) => (ProcessorClass = registered),
  });
  await import('signalsmith-stretch');
  const processor = new ProcessorClass({ numberOfOutputs: 1, outputChannelCount: [1] });
  await ready;
  return {
    call: (method, ...values) => port.onmessage?.({ data: [0, method, ...values] }),
    render(out) {
      for (let at = 0; at < out.length; at += BLOCK_SAMPLES) {
        scope.currentTime = at / sampleRate;
        processor.process([[]], [[out.subarray(at, at + BLOCK_SAMPLES)]]);
      }
      scope.currentTime = 0;
    },
  };
}
