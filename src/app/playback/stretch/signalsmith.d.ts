// It is imported only for the processor that it registers.
declare module 'signalsmith-stretch';
