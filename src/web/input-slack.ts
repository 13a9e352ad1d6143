/** Just over one of the browser's buffers. */
const SLACK_MS = 11;

/**
 * Chromium reads a microphone with nothing in hand, so the first buffer to come late becomes a gap, perhaps minutes
 * into a take. Not reading for a moment puts that gap at the start, and leaves a buffer queued from then on.
 */
export function leaveSlack(source: AudioNode, input: AudioNode): void {
  source.disconnect();
  // A timer could fire much later, and the whole wait is added to the input's delay for good.
  for (const end = performance.now() + SLACK_MS; performance.now() < end; );
  source.connect(input);
}
