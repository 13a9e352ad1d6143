export const PROCESSOR_NAME = 'etapitch';
