export const STARTER = `export default function detect(frame, { sampleRate, minHz, maxHz }) {
  const curve = new Float32Array(Math.ceil(sampleRate / minHz) + 2); // the ACF
  for (let lag = 0; lag < curve.length; lag++)
    for (let n = 0; n + lag < frame.length; n++) curve[lag] += frame[n] * frame[n + lag];
  let best = 0; // the lag of its highest peak
  for (let lag = Math.floor(sampleRate / maxHz); lag < curve.length - 1; lag++)
    if (curve[lag] > curve[lag - 1] && (best === 0 || curve[lag] > curve[best])) best = lag;
  const confidence = best > 0 ? curve[best] / curve[0] : 0;
  return { f0: confidence > 0.3 ? sampleRate / best : 0, confidence, curve };
}
`;
