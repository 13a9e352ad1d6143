import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PAPER_COLUMNS } from '../../../src/methods/paper-detector.ts';
import { mixAtSnr, synthesiseNoise } from '../../../src/synthesis/noise.ts';
import { seededRandom } from '../../../src/synthesis/random.ts';
import { synthesiseTone } from '../../../src/synthesis/tone.ts';
import { PitchTracker } from '../../../src/tracker/pitch-tracker.ts';
import { FRAMES_PER_PICTURE, PACKETS_PER_RECEIPT } from '../../../src/web/protocol.ts';
import { LiveAnalysis } from '../../../worklet/live-analysis.ts';
import { MAX_UNREAD_PACKETS, Outbox, SAMPLE_BACKLOG_SECONDS } from '../../../worklet/outbox.ts';

/** The audio thread, and a page that reads its packets only when told to. */
function connect(sampleRate, withSamples = true) {
  const unread = [];
  const news = [];
  const postMessage = (message) => (message.kind === 'news' ? news : unread).push(structuredClone(message));
  const outbox = new Outbox({ postMessage }, sampleRate, withSamples);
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
  return { analysis, unread, news, page, read, play };
}

const glide = (sampleRate, seconds) => synthesiseTone({ sampleRate, seconds, pitch: (time) => 200 + 10 * time });

function trackDirectly(samples, sampleRate) {
  const frames = [];
  new PitchTracker({ sampleRate, method: 'wacf', onFrame: ({ f0 }) => frames.push([frames.length, f0]) }).push(samples);
  // The page is sent whole pictures.
  return frames.slice(0, frames.length - (frames.length % FRAMES_PER_PICTURE));
}

describe('the audio thread', () => {
  it('delivers the tracker’s own frames and the samples, whatever the blocks and however late the page reads', async () => {
    const rates = fc.constantFrom(8000, 22050, 44100);
    const property = fc.property(rates, fc.integer({ min: 16, max: 3000 }), fc.nat(200), (rate, blockLength, lag) => {
      const samples = glide(rate, 1);
      const { page, read, play } = connect(rate);
      let blocks = 0;
      play(samples, () => blocks++ % (lag + 1) === 0 && read(), blockLength);
      read();
      expect(page.frames).toEqual(trackDirectly(samples, rate));
      expect(page.samples.length).toBeGreaterThan(0.94 * rate);
      expect(page.samples.every((sample, n) => sample === samples[n])).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('posts a bounded number of messages to a page that never reads, and then drops only the oldest samples', () => {
    const samples = glide(8000, SAMPLE_BACKLOG_SECONDS + 2);
    const { analysis, unread, news, page, read, play } = connect(8000);
    analysis.curvesWanted = true;
    play(samples, () => {});
    expect(unread).toHaveLength(MAX_UNREAD_PACKETS);
    expect(news.at(-1).frame).toBeLessThanOrEqual(MAX_UNREAD_PACKETS * FRAMES_PER_PICTURE);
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

  it.each([true, false])('flushes every frame of the sound so far, and carries on (samples: %s)', (withSamples) => {
    const { analysis, page, read, play } = connect(22050, withSamples);
    const samples = glide(22050, 2);
    play(samples.subarray(0, 22051), () => {});
    analysis.flush();
    read();
    expect(page.frames).toHaveLength(101);
    play(samples.subarray(22051));
    analysis.flush();
    read();
    expect(page.frames.map(([frame]) => frame)).toEqual([...Array(200).keys()]);
    expect(page.frames[105][1]).toBeCloseTo(210.5, -0.5);
  });

  it('tells the page of a new note in the block that completes its frame, and of a held one once', () => {
    const { news, read, play } = connect(16000);
    const samples = synthesiseTone({ sampleRate: 16000, seconds: 1, pitch: (time) => (time < 0.525 ? 220 : 330) });
    const lateness = [];
    let pushed = 0;
    const onBlock = () => {
      pushed += 16;
      read();
      if (lateness.length < news.length) lateness.push(pushed / 16000 - news.at(-1).frame / 100);
    };
    play(samples, onBlock, 16);
    // The delay of wacf, and a block.
    expect(Math.max(...lateness)).toBeLessThan(0.018);
    const { frame } = news.find(({ f0 }) => f0 > 320);
    expect(frame).toBeLessThanOrEqual(54);
    expect(news.filter((each) => each.frame > 5 && Math.abs(each.frame - 53) > 3)).toEqual([]);
  });

  it('keeps the network’s memory through a change of range or sensitivity', () => {
    const noise = synthesiseNoise('pink', 48000, 16000, seededRandom(1));
    const samples = mixAtSnr(glide(16000, 3), noise, 0);
    const changed = { preset: 'speech', settings: { threshold: 0.5 } };
    const [always, later] = [changed, {}].map((first) => {
      const { analysis, page, play } = connect(16000);
      analysis.configure(first);
      play(samples.subarray(0, 32000));
      analysis.configure(changed);
      play(samples.subarray(32000));
      return page.packets.filter(({ firstFrame }) => firstFrame >= 200).map(({ frames }) => frames.slice(0, 8));
    });
    expect(later.length).toBeGreaterThan(20);
    expect(later).toEqual(always);
    const unbroken = [];
    new PitchTracker({ sampleRate: 16000, ...changed, onFrame: (frame) => unbroken.push(frame.confidence) }).push(
      samples,
    );
    expect(later[0][1]).toBe(unbroken[200]);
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
    analysis.followClock(1024);
    play(new Float32Array(4800).fill(0.5));
    expect(page.packets[0]).toMatchObject({ firstFrame: 2, firstSample: 960 });
    expect(page.samples.indexOf(0.5)).toBe(1024 - 960);
  });

  /** Plays 200 Hz for half a second, misses some blocks, then plays 300 Hz. `readClock` may give a late reading. */
  function playAroundGap(rate, missedBlocks, readClock = (sample) => sample) {
    const { analysis, page, read } = connect(rate, false);
    const toneBlocks = Math.round((0.5 * rate) / 128);
    const secondStart = 128 * (toneBlocks + missedBlocks);
    for (const [start, hz] of [
      [0, 200],
      [secondStart, 300],
    ]) {
      const tone = synthesiseTone({ sampleRate: rate, seconds: 0.6, pitch: () => hz });
      for (let at = 0; at < 128 * toneBlocks; at += 128) {
        analysis.followClock(readClock(start + at));
        analysis.push(tone.subarray(at, at + 128));
        read();
      }
    }
    const framesOf = (hz) => page.frames.filter(([, f0]) => Math.abs(f0 - hz) < 5).map(([frame]) => frame);
    const numbers = page.frames.map(([frame]) => frame);
    return { numbers, first: framesOf(200), second: framesOf(300), secondFrame: (100 * secondStart) / rate };
  }

  it('keeps to the context’s clock across missed blocks, and never analyses much more than half a second of them', async () => {
    const gaps = fc.oneof(fc.nat(60), fc.nat(1e6));
    const property = fc.property(fc.constantFrom(16000, 22050, 48000), gaps, (rate, missedBlocks) => {
      const { numbers, first, second, secondFrame } = playAroundGap(rate, missedBlocks);
      expect(Math.abs(first.at(-1) - 50)).toBeLessThan(3);
      expect(Math.abs(second[0] - secondFrame)).toBeLessThan(3);
      expect(numbers.every((frame, i) => i === 0 || frame > numbers[i - 1])).toBe(true);
      if (missedBlocks <= 60) expect(numbers.at(-1)).toBe(numbers.length - 1);
      expect(numbers.length).toBeLessThan(153);
    });
    await fc.assert(property, { seed: 2, numRuns: 30 });
  });

  it('is not moved by a clock that is read late', () => {
    const late = (sample) => (sample > 5120 && sample < 10240 ? 5120 : sample);
    expect(playAroundGap(48000, 0, late)).toEqual(playAroundGap(48000, 0));
  });

  it.each(['yin', 'wacf-net'])('gives the page the paper’s own answer for every frame, beside %s', (method) => {
    const samples = glide(16000, 1).fill(0, 8000, 12000);
    const { analysis, page, play } = connect(16000);
    analysis.configure({ method, preset: 'instrument' });
    play(samples);
    const papers = page.packets.flatMap(({ paper, frameCount }) =>
      Array.from({ length: frameCount }, (_, i) => paper[PAPER_COLUMNS * i + 4] * paper[PAPER_COLUMNS * i + 5]),
    );
    const expected = trackDirectly(samples, 16000).map(([, f0]) => Math.fround(f0));
    expect(papers.length).toBeGreaterThan(85);
    expect(papers).toEqual(expected.slice(0, papers.length));
    expect([papers[20] > 200, papers[70]]).toEqual([true, 0]);
  });

  it.each([
    [100, -1],
    [220, 0],
    [500, 1],
  ])('tells the page on which side of 150–300 Hz a pitch of %d Hz lies', (pitch, side) => {
    const { analysis, page, play } = connect(16000);
    analysis.configure({ minHz: 150, maxHz: 300 });
    play(synthesiseTone({ sampleRate: 16000, seconds: 0.6, pitch, harmonics: [1, 0.6, 0.4, 0.2] }));
    expect(page.packets.at(-1).outside[0]).toBe(side);
  });

  it('posts curves only while they are wanted, without the memory behind them', () => {
    const { analysis, page, play } = connect(16000);
    const posted = () => page.packets.flatMap(({ curves }) => curves ?? []);
    play(glide(16000, 0.3));
    expect(posted()).toEqual([]);
    analysis.curvesWanted = true;
    play(glide(16000, 0.3));
    expect(posted().filter(({ id }) => id === 'eta')).toHaveLength(4);
    for (const { values } of posted()) expect(values.buffer.byteLength).toBe(values.byteLength);
  });
});
