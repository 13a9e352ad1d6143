import type { DetectContext } from '../../../../methods/own.ts';

export interface Batch {
  frames: Float32Array[];
  context: DetectContext;
  /** A new sound begins, so the module starts afresh. */
  isFirst: boolean;
}

/** One for each frame, until one fails. The student's code could forge these, so the page trusts none of their types. */
export interface Reply {
  answer?: unknown;
  logged?: unknown;
  failure?: unknown;
  stack?: unknown;
}

/** The sandbox's worker. It is sent there as text, so it may use nothing from outside itself. */
export function serve(load: () => Promise<unknown>): void {
  const limits = { loggedLines: 20, lineLength: 300, lags: 8192 };
  let logged: string[] = [];
  let detect: unknown;
  const show = (value: unknown) =>
    typeof value === 'object' && !ArrayBuffer.isView(value) ? JSON.stringify(value) : String(value);
  const log = (...values: unknown[]) => {
    if (logged.length < limits.loggedLines) logged.push(values.map(show).join(' ').slice(0, limits.lineLength));
  };
  Object.assign(console, { log, info: log, warn: log, error: log, debug: log });

  function sendable(answer: unknown): unknown {
    if (answer instanceof Promise) throw new TypeError('detect returned a promise. Take “async” away from it.');
    if (typeof answer !== 'object' || !answer || 'length' in answer) return answer;
    const { f0, confidence, curve } = answer as { f0: unknown; confidence: unknown; curve?: number[] };
    return { f0, confidence, curve: curve?.slice?.(0, limits.lags) };
  }

  async function answerAll(port: MessagePort, { frames, context, isFirst }: Batch): Promise<void> {
    try {
      if (isFirst) detect = await load();
      if (typeof detect !== 'function') throw new TypeError('The default export is not a function.');
      for (const frame of frames) {
        port.postMessage({ answer: sendable(detect(frame, { ...context })), logged });
        logged = [];
      }
    } catch (error) {
      port.postMessage({ failure: String(error), stack: (error as Error | undefined)?.stack, logged });
    }
  }

  self.onmessage = ({ ports: [port] }) => {
    port.onmessage = ({ data }) => answerAll(port, data);
    port.postMessage({});
  };
}
