// Runs before a page's own scripts. Its microphone is an oscillator, so the instant of each change of note is known.
(() => {
  const NOTES_HZ = [220, 293.7, 261.6, 349.2, 329.6, 196];
  let oscillator;

  navigator.mediaDevices.getUserMedia = async () => {
    const context = new AudioContext();
    const microphone = new MediaStreamAudioDestinationNode(context);
    oscillator = new OscillatorNode(context, { type: 'sawtooth', frequency: NOTES_HZ[0] });
    oscillator.connect(new GainNode(context, { gain: 0.2 })).connect(microphone);
    oscillator.start();
    return microphone.stream;
  };

  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const shows = (hz) =>
    Math.abs(1200 * Math.log2(Number(document.querySelector('[data-testid="f0"]').textContent) / hz)) < 50;

  /** Resolves in the screen refresh that paints the note. Size observers run after every animation callback. */
  function painted(hz) {
    const marker = document.body.appendChild(document.createElement('div'));
    marker.style.cssText = 'position: fixed; contain: strict; height: 1px';
    return new Promise((resolve) => {
      let width = 0;
      const observer = new ResizeObserver(() => {
        if (!shows(hz)) return requestAnimationFrame(() => (marker.style.width = `${++width}px`));
        resolve(performance.now());
        observer.disconnect();
        marker.remove();
      });
      observer.observe(marker);
    });
  }

  globalThis.timeNoteChanges = async (count) => {
    await painted(NOTES_HZ[0]);
    await sleep(1500);
    const delaysMs = [];
    for (let change = 1; change <= count; change++) {
      // Uneven waits, so that the changes fall at every phase of the frames and of the screen.
      await sleep(300 + ((change * 37) % 83));
      const hz = NOTES_HZ[change % NOTES_HZ.length];
      const changedMs = performance.now();
      oscillator.frequency.value = hz;
      delaysMs.push((await painted(hz)) - changedMs);
    }
    return delaysMs;
  };
})();
