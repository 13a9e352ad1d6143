/** A clean sound and its label: a pitch in Hz, 0 for unvoiced, `UNKNOWN`, or `orNothing` of a pitch. */
export interface Source {
  samples: Float32Array;
  pitchAt(timeSeconds: number): number;
  /** Music that was recorded in time with it. */
  accompaniment?: Float32Array;
  /** As steady as a machine, so that only its level tells it from hum of the same pitch. */
  machineSteady?: boolean;
}

export const UNKNOWN = -1;

/** The label of a frame in which this pitch and "unvoiced" are both right. */
export const orNothing = (hz: number): number => -hz;
