import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { synthesiseTone } from '../../../src/synthesis/tone.ts';
import { PitchTracker } from '../../../src/tracker/pitch-tracker.ts';
import { PACKETS_PER_RECEIPT } from '../../../src/web/protocol.ts';
import { LiveAnalysis } from '../../../worklet/live-analysis.ts';
import { MAX_UNREAD_PACKETS, Outbox, SAMPLE_BACKLOG_SECONDS } from '../../../worklet/outbox.ts';

/** The audio thread, and a page that reads its packets only when told to. */
function connect(sampleRate, withSamples = true) {
  const unread = [];
  const outbox = new Outbox({ postMessage: (packet) => unread.push(structuredClone(packet)) }, sampleRate, withSamples);
  const analysis = new LiveAnalysis(outbox, sampleRate, true);
  analysis.configure({ method: 'wacf' });
  const page = { packets: [], frames: [], samples: [] };
  const read = () => {
    for (let packet = unread.shift(); packet; packet = unread.shift()) {
      for (let i = 0; i < packet.frameCount; i++) page.frames.push([packet.firstFrame + i, packet.frames[2 * i]]);
      page.samples.push(...packet.samples.subarray(0, packet.sampleCount));
      if (page.packets.push(packet) % PACKETS_PER_RECEIPT === 0) outbox.takeReceipt();
    }
  };
  const play = (samples, afterBlock = read, blockLength = 128) => {
    for (let at = 0; at < samples.length; at += blockLength) {
      analysis.push(samples.subarray(at, at + blockLength));
      afterBlock();
    }
  };
  return { analysis, unread, page, read, play };
}

const glide = (sampleRate, seconds) => synthesiseTone({ sampleRate, seconds, pitch: (time) => 200 + 10 * time });

function trackDirectly(samples, sampleRate) {
  const frames = [];
  new PitchTracker({ sampleRate, method: 'wacf', onFrame: ({ f0 }) => frames.push([frames.length, f0]) }).push(samples);
  return frames;
}

describe('the audio thread', () => {
  it('delivers the tracker’s own frames and the samples, whatever the blocks and however late the page reads', () => {
    const rates = fc.constantFrom(8000, 22050, 44100);
    const property = fc.property(rates, fc.integer({ min: 16, max: 3000 }), fc.nat(200), (rate, blockLength, lag) => {
      const samples = glide(rate, 1);
      const { page, read, play } = connect(rate);
      let blocks = 0;
      play(samples, () => blocks++ % (lag + 1) === 0 && read(), blockLength);
      read();
      expect(page.frames).toEqual(trackDirectly(samples, rate));
      expect(page.samples.length).toBeGreaterThan(0.96 * rate);
      expect(page.samples.every((sample, n) => sample === samples[n])).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('posts a bounded number of messages to a page that never reads, and then drops only the oldest samples', () => {
    const samples = glide(8000, SAMPLE_BACKLOG_SECONDS + 2);
    const { analysis, unread, page, read, play } = connect(8000);
    analysis.curvesWanted = true;
    play(samples, () => {});
    expect(unread).toHaveLength(MAX_UNREAD_PACKETS);
    read();
    expect(page.frames).toEqual(trackDirectly(samples, 8000));
    expect(page.packets[MAX_UNREAD_PACKETS].firstSample).toBe(2 * 8000);
  });

  it.each([22050, 48000])('changes settings at %d Hz with no gap, repeat or glitch', (rate) => {
    const { analysis, page, play } = connect(rate, false);
    const samples = glide(rate, 3);
    play(samples.subarray(0, rate));
    analysis.configure({ method: 'wacf', preset: 'instrument' });
    play(samples.subarray(rate, 2 * rate));
    analysis.configure({ method: 'wacf', preset: 'speech' });
    play(samples.subarray(2 * rate));
    expect(page.frames.length).toBeGreaterThan(295);
    page.frames.forEach(([frame, f0], i) => {
      expect(frame).toBe(i);
      if (i > 5) expect(Math.abs(f0 - (200 + i / 10))).toBeLessThan(3);
    });
  });

  it('carries on unchanged after bad options', () => {
    const { analysis, page, play } = connect(16000);
    const samples = glide(16000, 1);
    play(samples.subarray(0, 8000));
    expect(() => analysis.configure({ preset: 'bat' })).toThrow(/Choose from speech/);
    play(samples.subarray(8000));
    expect(page.frames).toEqual(trackDirectly(samples, 16000));
  });

  it('numbers frames and samples on the context’s clock', () => {
    const { analysis, page, play } = connect(48000);
    analysis.alignTo(1024);
    play(new Float32Array(4800).fill(0.5));
    expect(page.packets[0]).toMatchObject({ firstFrame: 2, firstSample: 960 });
    expect(page.samples.indexOf(0.5)).toBe(1024 - 960);
  });

  it('posts curves only while they are wanted, without the memory behind them', () => {
    const { analysis, page, play } = connect(16000);
    const posted = () => page.packets.flatMap(({ curves }) => curves ?? []);
    play(glide(16000, 0.3));
    expect(posted()).toEqual([]);
    analysis.curvesWanted = true;
    play(glide(16000, 0.3));
    expect(posted().filter(({ id }) => id === 'eta')).toHaveLength(10);
    for (const { values } of posted()) expect(values.buffer.byteLength).toBe(values.byteLength);
  });
});
