import type { Recording } from '../../../../formats/audio/audio-stream.ts';
import type { DetectContext } from '../../../../methods/own.ts';
import { PitchTracker } from '../../../../tracker/pitch-tracker.ts';
import type { PresetName } from '../../../../tracker/presets.ts';
import type { Sandbox } from './sandbox.ts';

/** The pitch that sandboxed code gives each frame of a recording, a second at a time. Rejects with a CodeError. */
export async function trackInSandbox(sandbox: Sandbox, { samples, sampleRate }: Recording, preset: PresetName) {
  const pitchesHz: number[] = [];
  const frames: Float32Array[] = [];
  let context: DetectContext | undefined;
  const method = (frame: Float32Array, given: DetectContext) => {
    frames.push(frame);
    context = given;
    return 0;
  };
  const tracker = new PitchTracker({ sampleRate, preset, method, onFrame() {} });
  for (let start = 0; start < samples.length; start += sampleRate) {
    tracker.push(samples.subarray(start, start + sampleRate));
    if (start + sampleRate >= samples.length) tracker.flush();
    if (context)
      await sandbox.detect(frames.splice(0), context, pitchesHz.length === 0, ({ f0 }) => pitchesHz.push(f0));
  }
  return pitchesHz;
}
