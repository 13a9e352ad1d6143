// Everything that can go wrong with live input, each with its cause and its remedy.

const MESSAGES = {
  insecure: 'Browsers allow live audio only on a secure page. Open this page over https://, or on localhost.',
  unsupported: 'This browser has no AudioWorklet. Update it, or use a current Chrome, Edge, Firefox or Safari.',
  refused: 'The microphone is blocked. Allow it for this site, from the icon beside the address, then start again.',
  missing: 'No microphone was found. Connect one, then start again.',
  busy: 'The microphone is busy or would not start. Close any other app that is using it, then start again.',
  revoked: 'Permission to use the microphone was withdrawn. Allow it again for this site, then start again.',
  unloadable:
    'The audio analysis could not be loaded. Check the connection and reload. Under a content security policy, serve worklet.js and pass its workletUrl.',
  crashed: 'The audio analysis keeps failing. Choose another method or reload, then start again.',
  unanswered: 'Waiting for permission. Choose Allow in the browser’s prompt, or from the icon beside the address.',
  unplugged: 'The microphone was disconnected. Connect one and tracking carries on, or stop and start again.',
  suspended: 'The browser or another app has paused the audio. Tap or click anywhere to carry on.',
  frozen: 'The audio has stalled. If it does not come back in a moment, stop and start again.',
  'no-signal': 'No signal from the microphone. Check that it is not muted, or choose another input.',
  'voice-processing':
    'This microphone’s voice processing could not be turned off, so held notes may fade. Turn it off in the system’s sound settings, or choose another input.',
} as const;

export type ProblemCode = keyof typeof MESSAGES;

/** Something that stops or hinders live tracking. Its message says what to do, in words fit to show. */
export class TrackingProblem extends Error {
  override readonly name = 'TrackingProblem';

  constructor(
    readonly code: ProblemCode,
    cause?: unknown,
  ) {
    super(MESSAGES[code], { cause });
  }
}

/** Throws if this page cannot run a worklet at all. */
export function checkSupport(): void {
  if (globalThis.isSecureContext === false) throw new TrackingProblem('insecure');
  if (typeof AudioWorkletNode === 'undefined') throw new TrackingProblem('unsupported');
}
