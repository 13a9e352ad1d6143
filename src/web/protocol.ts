// What the audio thread and the page say to each other. Comlink carries `Control`; packets are plain messages.
import type { Curve } from '../methods/method.ts';
import type { AnalysisOptions } from '../tracker/options.ts';

/** The page posts `null`, which Comlink ignores, each time that it has read this many packets. */
export const PACKETS_PER_RECEIPT = 8;

/** The processor's last message, as it returns false. */
export const ENDED = 'ended';

/** The processor posts this after the last frame of an offline context. */
export const RENDERED = 'rendered';

/** Curves and readings are shown for one frame in this many: any faster, and their digits could not be read. */
export const FRAMES_PER_BEAT = 8;

/** The page is sent its frames this many at a time, and draws once for each packet. A beat ends on a packet. */
export const FRAMES_PER_PICTURE = FRAMES_PER_BEAT / 2;

export interface ProcessorOptions {
  /** Compiled by the page, because compiling would stall the audio thread. */
  kernels: WebAssembly.Module | null;
  /** Whether packets carry the mono samples too, and the paper's answers. */
  withSamples: boolean;
  /** The length of an offline context; infinite for a live one. */
  lengthSamples: number;
}

export interface Control {
  /** Starts the analysis, or changes it between two frames. Bad options throw, and change nothing. */
  configure(options: AnalysisOptions): void;
  sendCurves(wanted: boolean): void;
  /** Posts every frame of the sound so far, before it answers. */
  flush(): void;
  dispose(): void;
}

/** A pitch that has just begun or moved. The page is told at once, ahead of the packet that holds its frame. */
export interface News {
  kind: 'news';
  frame: number;
  f0: number;
}

/** Frames and samples are numbered on the context's clock, so a gap in the numbers is a loss. */
export interface Packet {
  kind: 'packet';
  firstFrame: number;
  frameCount: number;
  /** F0 then confidence, for each frame. */
  frames: Float64Array;
  /** The level in dBFS then the steady F0, for each frame. */
  readings: Float64Array;
  /** With samples only, for each frame: the paper's detector's row, and −1 or 1 for a pitch below or above the range. */
  paper: Float32Array;
  outside: Float32Array;
  firstSample: number;
  sampleCount: number;
  samples: Float32Array;
  /** The largest magnitude on any channel since the last packet. */
  peak: number;
  /** The method's stages for a recent frame, when asked for. */
  curves: Curve[] | null;
  curvesFrame: number;
}
