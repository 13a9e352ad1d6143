import type { ProblemCode } from './problems.ts';

const CHECK_MS = 500;
const CHECKS_BEFORE_WARNING = 3;
/** −400 dBFS: not zero, yet far below one bit of any device, and too little to mark the tab as playing. */
const INAUDIBLE = 1e-20;

/** After 30 s of zeros Chromium swaps the output device for a timer, and loses some input as it does. */
export function keepOutputOpen(context: AudioContext, signal: AbortSignal): void {
  const trickle = new ConstantSourceNode(context, { offset: INAUDIBLE });
  trickle.connect(context.destination);
  trickle.start();
  signal.addEventListener('abort', () => trickle.stop());
}

/**
 * Keeps a context running while `isWanted()`, until `signal` aborts. A context can be suspended by an autoplay rule,
 * interrupted by a call, or say that it runs while its clock stands still.
 */
export function keepRunning(
  context: AudioContext,
  isWanted: () => boolean,
  onWarning: (code: ProblemCode, present: boolean) => void,
  signal: AbortSignal,
): void {
  let lastTime = -1;
  let stalledChecks = 0;
  // Never awaited: resume() stays pending for as long as the browser objects.
  const resume = () => {
    if (isWanted() && context.state !== 'running') context.resume().catch(() => {});
  };
  const check = () => {
    stalledChecks = isWanted() && context.currentTime === lastTime ? stalledChecks + 1 : 0;
    lastTime = context.currentTime;
    const stalled = stalledChecks >= CHECKS_BEFORE_WARNING;
    const claimsToRun = context.state === 'running';
    onWarning('suspended', stalled && !claimsToRun);
    onWarning('frozen', stalled && claimsToRun);
    if (stalled && claimsToRun && stalledChecks % CHECKS_BEFORE_WARNING === 0) context.suspend().then(resume, () => {});
    else resume();
  };
  const timer = setInterval(check, CHECK_MS);
  signal.addEventListener('abort', () => clearInterval(timer));
  context.addEventListener('statechange', resume, { signal });
  for (const type of ['pointerup', 'keydown', 'visibilitychange']) document.addEventListener(type, resume, { signal });
  resume();
}
