// Everything that can go wrong with live input, each with its cause and its remedy.

const MESSAGES = {
  insecure: 'A browser lets only a secure page use the microphone. Open this page over https://, or on localhost.',
  unsupported: 'This browser cannot analyse live sound. Update it, or use a current Chrome, Edge, Firefox or Safari.',
  refused:
    'The microphone is blocked. Allow it for this site, by clicking the icon beside the page’s address, then start again.',
  missing: 'No microphone was found. Connect one, then start again.',
  busy: 'The microphone is busy or would not start. Close any other app that is using it, then start again.',
  revoked: 'Permission to use the microphone was withdrawn. Allow it again for this site, then start again.',
  ended: 'The stream has no live audio. Open it again, then start again.',
  unloadable:
    'The pitch tracker could not be loaded. Check the connection, then reload. If this is your site and it has a content security policy, serve worklet.js and pass its address as workletUrl.',
  crashed: 'The pitch tracker keeps failing. Reload the page or choose another method, then start again.',
  unanswered:
    'Waiting for permission to use the microphone. Choose Allow when the browser asks. If it does not ask, click the icon beside the page’s address.',
  unplugged: 'The microphone was disconnected. Plug one in, and listening will carry on by itself.',
  suspended: 'The browser or another app has paused the sound. Tap or click anywhere to carry on.',
  frozen: 'The sound has stalled. If it does not come back in a moment, stop and start again.',
  'no-signal': 'No signal from the microphone. Check that it is not muted, or choose another microphone.',
  'voice-processing':
    'This microphone’s voice processing could not be turned off. It treats long notes as noise, so they may fade. Turn off noise suppression in the system’s sound settings, or choose another microphone.',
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
