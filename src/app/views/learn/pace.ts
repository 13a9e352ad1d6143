// Live sound would redraw up to seven plots at once, which is too much for one frame of the screen. They take turns
// instead, and the next picture begins when all have had theirs, so a slow device just shows fewer pictures.
import { signal } from '@preact/signals';

/** Script time. Painting what it drew takes about twice as long again. */
const BUDGET_MS = 0.6;
const SHORTEST_PICTURE_MS = 120;
/** The rest after a picture, as a share of the time that it took. */
const REST_SHARE = 0.9;

export function createPace() {
  /** Changes whenever a new picture of the live sound begins. */
  const picture = signal(0);

  const waiting = new Map<object, () => void>();
  let isBeginning = false;
  let isWanted = false;
  let beganAt = 0;
  let drawnAt = 0;
  let request = 0;

  async function takeTurns(now: number): Promise<void> {
    const deadline = performance.now() + BUDGET_MS;
    const isRested = now - beganAt >= SHORTEST_PICTURE_MS && now - drawnAt >= REST_SHARE * (drawnAt - beganAt);
    if (waiting.size === 0 && isWanted && isRested) {
      [isWanted, isBeginning, beganAt] = [false, true, now];
      picture.value++;
      isBeginning = false;
    } else {
      for (const [owner, draw] of waiting) {
        waiting.delete(owner);
        drawnAt = now;
        draw();
        // uPlot does its drawing in a microtask.
        await undefined;
        if (performance.now() > deadline) break;
      }
    }
    request = waiting.size > 0 || isWanted ? requestAnimationFrame(takeTurns) : 0;
  }

  function askForPicture(): void {
    isWanted = true;
    if (request === 0) request = requestAnimationFrame(takeTurns);
  }

  /** Draws at once, unless it is live sound that asks. */
  function drawInTurn(owner: object, draw: () => void): void {
    waiting.delete(owner);
    if (isBeginning) waiting.set(owner, draw);
    else draw();
  }

  return { picture, askForPicture, drawInTurn };
}

export type Pace = ReturnType<typeof createPace>;
