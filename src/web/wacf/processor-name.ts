// Stands in for web/processor-name.ts, so that both builds can track in one context.
export const PROCESSOR_NAME = 'etapitch-wacf';
