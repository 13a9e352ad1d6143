// Faults of a device, staged on a page that `openProbed` opened.
import type { Page } from '@playwright/test';

export async function denyMicrophone(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  const { browserContextId } = (await devtools.send('Target.getTargetInfo')).targetInfo;
  await devtools.send('Browser.setPermission', {
    permission: { name: 'microphone' },
    setting: 'denied',
    browserContextId,
  });
}

export const unplugMicrophone = (page: Page) =>
  page.evaluate(() => {
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotFoundError'));
    probe.track.stop();
    probe.track.dispatchEvent(new Event('ended'));
  });

export const plugMicrophoneIn = (page: Page) =>
  page.evaluate(() => {
    delete navigator.mediaDevices.getUserMedia;
    navigator.mediaDevices.dispatchEvent(new Event('devicechange'));
  });

const CRASHABLE = `
  const register = registerProcessor;
  globalThis.registerProcessor = (name, Processor) => register(name, class extends Processor {
    constructor(options) {
      super(options);
      this.port.addEventListener('message', ({ data }) => (this.doomed ||= data === 'crash'));
    }
    process(...buffers) {
      if (this.doomed) throw new Error('staged crash');
      return super.process(...buffers);
    }
  });`;

/** Call it before the page opens. */
export const allowCrashes = (page: Page) =>
  page.addInitScript((source) => {
    const { addModule } = Worklet.prototype;
    Worklet.prototype.addModule = async function (url) {
      await addModule.call(this, URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
      return addModule.call(this, url);
    };
  }, CRASHABLE);

/** Makes `process` really throw, and waits until the page has replaced the node or given up. */
export async function crashProcessor(page: Page) {
  await page.evaluate(() => {
    globalThis.crashed = probe.node;
    probe.node.port.postMessage('crash');
  });
  await page.waitForFunction(() => (probe.node !== crashed && probe.frameCount > 5) || probe.openContexts === 0);
}
