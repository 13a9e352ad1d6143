import type { Page } from '@playwright/test';

/**
 * Makes the microphone hear whatever the page plays, `delaySeconds` late, and nothing else. With `room.isSinger` set,
 * the clicks are filtered out: that is a perfect singer in headphones.
 */
export const feedOutputBack = (page: Page, delaySeconds: number) =>
  page.addInitScript((delayTime) => {
    const { connect } = AudioNode.prototype;
    globalThis.room = { isSinger: false };
    Object.defineProperty(AudioContext.prototype, 'outputLatency', { get: () => (room.isSinger ? delayTime : 0) });
    navigator.mediaDevices.getUserMedia = async () => {
      room.context = new AudioContext();
      room.air = new DelayNode(room.context, { delayTime });
      return room.air.connect(new MediaStreamAudioDestinationNode(room.context)).stream;
    };
    AudioNode.prototype.connect = function (target, ...rest) {
      if (target instanceof AudioDestinationNode && this instanceof AudioScheduledSourceNode && room.context) {
        const { context } = this;
        if (!context.loudspeaker) {
          context.loudspeaker = new MediaStreamAudioDestinationNode(context);
          let path = new MediaStreamAudioSourceNode(room.context, { mediaStream: context.loudspeaker.stream });
          room.source = path;
          for (let stage = 0; room.isSinger && stage < 6; stage++) {
            path = path.connect(new BiquadFilterNode(room.context, { frequency: 550, Q: -3 }));
          }
          path.connect(room.air);
        }
        connect.call(this, context.loudspeaker);
      }
      return connect.call(this, target, ...rest);
    };
  }, delaySeconds);
