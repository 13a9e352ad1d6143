// Runs a student's code in a worker inside a sandboxed frame. The frame has no origin, so the page's storage is not its
// own, and its policy forbids every request. A worker inherits both, and cannot navigate or hold the page up.
import { type DetectContext, readDetection } from '../../../../methods/own.ts';
import { CodeError } from './code-error.ts';
import { type Batch, type Reply, serve } from './runner.ts';

/** docs/hosting.md gives the hash of this text, for a host's own policy. */
const FRAME_SCRIPT =
  'onmessage=({source,data,ports:[work,faults]})=>{if(source!==parent)return;' +
  "const worker=new Worker(URL.createObjectURL(new Blob([data],{type:'text/javascript'})));" +
  'worker.onerror=event=>{event.preventDefault();faults.postMessage([event.message,event.lineno])};' +
  'worker.postMessage(0,[work])}';
const POLICY = "default-src 'none'; script-src 'unsafe-inline' blob:";

const START_SECONDS = 10;
const FRAME_SECONDS = 3;
/** Time is counted in ticks, so that a page that was itself held up does not blame the code. */
const TICKS_PER_SECOND = 4;
const NOT_STARTED = 'The code could not be started. This site’s content security policy may forbid it: tell its owner.';
const TOO_SLOW = `The code was stopped, because one frame took over ${FRAME_SECONDS} seconds. Look for a loop that never ends.`;

export interface Answer extends ReturnType<typeof readDetection> {
  /** What `console.log` was given during this frame. */
  logged: string[];
}

const linesOf = (logged: unknown): string[] => (Array.isArray(logged) ? logged.map(String) : []);

/** One call at a time. After a failure it is closed, and every call rejects with the same CodeError. */
export class Sandbox {
  private readonly frame = document.createElement('iframe');
  private readonly work = new MessageChannel();
  private readonly lineCount: number;
  private readonly started: Promise<void>;
  private failure: CodeError | undefined;
  private waiting: { onReply(reply: Reply): void; reject(error: CodeError): void } | undefined;

  constructor(code: string) {
    this.lineCount = code.split('\n').length;
    this.work.port1.onmessage = ({ data }) => this.waiting?.onReply(Object(data));
    this.started = this.start(code);
    this.started.catch(() => {});
  }

  /** Gives each frame's answer to `onAnswer` as it comes. Rejects with a CodeError. */
  async detect(frames: Float32Array[], context: DetectContext, isFirst: boolean, onAnswer: (answer: Answer) => void) {
    await this.started;
    if (frames.length === 0) return;
    let count = 0;
    this.work.port1.postMessage({ frames, context, isFirst } satisfies Batch);
    await this.listen(FRAME_SECONDS, TOO_SLOW, ({ answer, logged, failure, stack }) => {
      if (failure !== undefined) throw new CodeError(String(failure), this.lineIn(String(stack)));
      onAnswer({ ...readDetection(answer), logged: linesOf(logged) });
      return ++count === frames.length;
    });
  }

  close(reason = new CodeError('The code was stopped.')): void {
    this.failure ??= reason;
    this.frame.remove();
    this.work.port1.close();
    this.waiting?.reject(this.failure);
  }

  private async start(code: string): Promise<void> {
    const { loaderOf } = await import('./script.ts').catch(() => {
      throw new CodeError('The code could not be started. Check the connection, then reload.');
    });
    const script = `const $load = ${loaderOf(code)};\n(${serve})($load);`;
    if (this.failure) throw this.failure;
    const { frame } = this;
    const faults = new MessageChannel();
    faults.port1.onmessage = ({ data: [message, line] }) =>
      this.close(message ? new CodeError(String(message), this.ownLine(line)) : new CodeError(NOT_STARTED));
    frame.setAttribute('sandbox', 'allow-scripts');
    frame.hidden = true;
    frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>${FRAME_SCRIPT}</script>`;
    frame.onload = () => frame.contentWindow?.postMessage(script, '*', [this.work.port2, faults.port2]);
    document.body.append(frame);
    await this.listen(START_SECONDS, NOT_STARTED, () => true);
  }

  /** Until `isDone` says so. The patience begins again with each reply. */
  private async listen(seconds: number, complaint: string, isDone: (reply: Reply) => boolean): Promise<void> {
    if (this.failure) throw this.failure;
    let ticks = 0;
    const tick = () => ++ticks > seconds * TICKS_PER_SECOND && this.close(new CodeError(complaint));
    const timer = setInterval(tick, 1000 / TICKS_PER_SECOND);
    await new Promise<void>((resolve, reject) => {
      const onReply = (reply: Reply) => {
        ticks = 0;
        try {
          if (isDone(reply)) resolve();
        } catch (error) {
          this.close(error instanceof CodeError ? error : new CodeError((error as Error).message));
        }
      };
      this.waiting = { onReply, reject };
    }).finally(() => {
      clearInterval(timer);
      this.waiting = undefined;
    });
  }

  /** The code comes first in the worker's script, so its lines keep their numbers. */
  private ownLine(line: number): number | undefined {
    return line >= 1 && line <= this.lineCount ? line : undefined;
  }

  private lineIn(stack: string): number | undefined {
    return this.ownLine(Number(/blob:\S*?:(\d+):\d+\)?$/m.exec(stack)?.[1]));
  }
}
