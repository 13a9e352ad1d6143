// Where the page's build puts the processor. The library carries it as a string instead.
export { default as workletUrl } from '../../worklet/processor.ts?worker&url';
