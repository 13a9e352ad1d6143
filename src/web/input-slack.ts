/** Just over one of the browser's buffers. */
const SLACK_MS = 11;
/** Far more than the wait needs. It ends the wait on a page whose clock has been stopped. */
const MAX_CLOCK_READINGS = 2e6;

/**
 * Chromium reads a microphone with nothing in hand, so the first buffer to come late becomes a gap, perhaps minutes
 * into a take. Not reading for a moment puts that gap at the start, and leaves a buffer queued from then on.
 */
export function leaveSlack(source: AudioNode, input: AudioNode): void {
  source.disconnect();
  // A timer could fire much later, and the whole wait is added to the input's delay for good.
  const endMs = performance.now() + SLACK_MS;
  for (let readings = 0; readings < MAX_CLOCK_READINGS && performance.now() < endMs; readings++);
  source.connect(input);
}
