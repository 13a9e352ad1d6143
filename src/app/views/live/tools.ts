import { oneOf, remembered } from '../../ui/remembered.ts';

/** Whether Live shows more than the note, the contour and the three curves. */
export const showsTools = remembered('live-tools', false, oneOf([true, false]));
