// The builds put this in place of two packages that the decoders import but that we never call: their own Ogg parser,
// which is under the LGPL, and their worker. Of the parser, they still need the names of its fields.
export default class {}

export const codecFrames = 'codecFrames';
export const data = 'data';
export const header = 'header';
export const isLastPage = 'isLastPage';
export const totalSamples = 'totalSamples';
export const vorbisComments = 'vorbisComments';
export const vorbisSetup = 'vorbisSetup';
