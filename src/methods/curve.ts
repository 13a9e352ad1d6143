/** One stage of a method, for display. Point i lies at `start + i * step` on its axis. */
export interface Curve {
  /** `frame`, `acf`, `amdf` and `eta` mean the same in every method that has them. */
  readonly id: string;
  readonly label: string;
  /** `lag` and `time` are in seconds (time from the instant that the frame describes), `frequency` in Hz. */
  readonly axis: 'lag' | 'time' | 'frequency';
  readonly start: number;
  readonly step: number;
  readonly values: Float32Array;
  /** Where this curve alone would put the period or the pitch, on its axis. */
  readonly peak?: number;
  /** Where the method put it, if it decides by more than this curve. */
  readonly chosen?: number;
  /** Other points of note on the axis, such as pitch marks. */
  readonly marks?: readonly number[];
}
