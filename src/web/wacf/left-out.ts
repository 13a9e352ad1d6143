// Stands in for what the audio thread never uses when it works for the library and not for the page.
const nothing = () => undefined;

export { nothing as checkSamples, nothing as decodeBase64, nothing as followerFor, nothing as ownMethod };

/** Smoothing is from another paper. */
export const withSmoothing = <Method>(method: Method): Method => method;

export const OWN_METHOD_NAME = '';

export const PAPER_COLUMNS = 1;

export class PaperChoices {}

export class PaperDetector {}
