import { PLANES, POSITIONS, SUMMARY_LEVEL } from '../layout.ts';

const FIRST_MARK = PLANES.place + 2 * POSITIONS + 1;

/**
 * The features mark the pitches of the mains, and the network takes a steady tone at a mark for hum, however loud. So
 * it is shown the marks only while the sound is faint: under −44 dBFS, where the level's feature is 0.
 */
export class MainsMarks {
  private readonly marks: Int16Array;

  constructor(private readonly features: Int16Array) {
    this.marks = new Int16Array(POSITIONS).map((_, position) => features[FIRST_MARK + 2 * position]);
  }

  /** Call it between the features and the scorer. Does not allocate. */
  showIfFaint(): void {
    const { features, marks } = this;
    const isFaint = features[SUMMARY_LEVEL] < 0;
    for (let position = 0; position < POSITIONS; position++)
      features[FIRST_MARK + 2 * position] = isFaint ? marks[position] : 0;
  }
}
