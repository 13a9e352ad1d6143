// Stands in for methods/preparation.ts. It has the window alone, since the low-pass filter and clipping are from another paper.
import type { Floats, Workspace } from '../../dsp/kernels/workspace.ts';
import { makeWindow, type WindowName } from '../../dsp/windows.ts';
import type { Geometry } from '../../methods/geometry.ts';
import type { Settings } from '../../methods/settings.ts';

export class Preparation {
  readonly marginSamples = 0;
  readonly window: Float32Array;
  private readonly frame: Floats;

  constructor({ frameSamples }: Geometry, settings: Settings, workspace: Workspace) {
    this.window = makeWindow(settings.window as WindowName, frameSamples);
    this.frame = workspace.floats(frameSamples);
  }

  apply(samples: Floats): Floats {
    const { frame, window } = this;
    for (let n = 0; n < frame.length; n++) frame[n] = samples[n] * window[n];
    return frame;
  }
}
