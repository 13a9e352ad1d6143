import { createMarkTracker } from '../../contour/pitch-marks.ts';
import { fileCommand } from '../file-command.ts';

export default fileCommand({
  name: 'marks',
  description: 'give a pitch mark for each period, by the fast direct transform',
  examples: ['etapitch marks voice.wav > marks.csv', 'etapitch marks voice.wav --preset speech --set lambda=0.1'],
  defaults: { method: 'fdt' },
  check({ analysis: { method } }) {
    const name = typeof method === 'function' ? 'Your detector' : `The method ${method}`;
    if (method !== 'fdt') throw new Error(`${name} makes no pitch marks. Use fdt, or leave --method out.`);
  },
  async *run(input, { analysis }) {
    let text = 'time\n';
    const tracker = createMarkTracker(input.sampleRate, analysis, (time) => {
      text += `${time.toFixed(6)}\n`;
    });
    for await (const block of input.blocks()) {
      tracker.push(block);
      yield text;
      text = '';
    }
    tracker.flush();
    yield text;
  },
});
