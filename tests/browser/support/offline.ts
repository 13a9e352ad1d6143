/** Runs in a page that has `etapitch/web` as `etapitch`: renders 150 Hz, flushes, and sums up the frames. */
export async function renderOffline(seconds) {
  const context = new OfflineAudioContext(1, Math.round(seconds * 8000), 8000);
  const frames = [];
  const node = await etapitch.createPitchNode(context, { method: 'wacf', onFrame: (frame) => frames.push(frame) });
  const source = new OscillatorNode(context, { frequency: 150, type: 'sawtooth' });
  source.connect(node);
  source.start();
  await context.startRendering();
  await node.flush();
  return { count: frames.length, lastTime: frames.at(-1).time, middleHz: Math.round(frames[frames.length >> 1].f0) };
}
