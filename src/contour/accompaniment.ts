// Whether a recording is of a singer with a band, from what the singer's scorer and the ordinary one each heard.
import { type Contour, spansWhere } from './contour.ts';
import { type FrameList, f0At } from './frame-list.ts';
import { median } from './statistics.ts';

/** Consonants and echoes lie this near to a sung frame. */
const NEAR_FRAMES = 8;
/** A rest of a singer who is alone is further under the voice than this. */
const QUIET_DB = 14;
/** The ordinary scorer is this sure of a hum or a whistle that the singer's scorer passed over, but not of a band. */
const SURE = 0.9;
/** What passes for a singer in less than this share of the frames that have a pitch is only some instrument. */
const LEAST_SUNG_SHARE = 0.25;
const LEAST_BAND_FRAMES = 30;
const LEAST_BAND_SHARE = 0.3;

export const sungFrames = (frames: FrameList): number[] =>
  Array.from({ length: frames.length }, (_, i) => i).filter((i) => f0At(frames, i) > 0);

/** A band goes on playing while the singer rests. */
export function hasAccompaniment(singer: FrameList, { frames, levelsDb }: Required<Contour>): boolean {
  const sung = sungFrames(singer);
  if (sung.length <= LEAST_SUNG_SHARE * sungFrames(frames).length) return false;
  const sungDb = median(sung.map((i) => levelsDb[i]));
  const isResting = new Uint8Array(singer.length).fill(1);
  for (const { from, to } of spansWhere(singer.length, (i) => f0At(singer, i) > 0))
    isResting.fill(0, Math.max(0, from - NEAR_FRAMES), to + NEAR_FRAMES);
  let [resting, playing] = [0, 0];
  for (let i = 0; i < isResting.length; i++) {
    if (!isResting[i]) continue;
    resting++;
    if (levelsDb[i] > sungDb - QUIET_DB && (frames.at(i)?.confidence ?? 0) < SURE) playing++;
  }
  return playing >= Math.max(LEAST_BAND_FRAMES, LEAST_BAND_SHARE * resting);
}
