const closedError = () => new DOMException('The audio context is closed. Make a new one.', 'InvalidStateError');

/** Calls to an audio thread, which gives no answer once it has gone. Here each one settles all the same. */
export class PendingCalls {
  private readonly rejecters = new Set<(reason: Error) => void>();
  private reason: Error | undefined;

  constructor(private readonly context: BaseAudioContext) {
    context.addEventListener('statechange', this.checkContext);
  }

  make<Result>(call: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.checkContext();
      if (this.reason) throw this.reason;
      const answer = call();
      this.rejecters.add(reject);
      answer.then(resolve, reject).finally(() => this.rejecters.delete(reject));
    });
  }

  /** Rejects the calls under way, and all later ones. */
  abandon(reason: Error): void {
    this.reason ??= reason;
    this.context.removeEventListener('statechange', this.checkContext);
    for (const reject of this.rejecters) reject(reason);
    this.rejecters.clear();
  }

  private readonly checkContext = (): void => {
    if (this.context.state === 'closed') this.abandon(closedError());
  };
}
