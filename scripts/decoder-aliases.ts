import { resolve } from 'node:path';

const LEFT_OUT = resolve('src/formats/audio/codecs/left-out.ts');

/** For `resolve.alias` in every build that bundles the audio decoders. */
export const DECODER_ALIASES = { 'codec-parser': LEFT_OUT, '@eshaz/web-worker': LEFT_OUT };
