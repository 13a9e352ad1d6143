/** A fault in a student's code, or the reason why it could not be run, in words for the student. */
export class CodeError extends Error {
  constructor(
    message: string,
    /** Counted from 1. */
    readonly line?: number,
  ) {
    super(message);
  }
}

export const describeCodeError = ({ line, message }: CodeError): string =>
  line ? `Line ${line}: ${message}` : message;
