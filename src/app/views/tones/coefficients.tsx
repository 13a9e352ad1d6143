import { fitCubic, legendreCoefficients } from '../../../contour/polynomial.ts';
import { midiToHz } from '../../../dsp/units.ts';

const TERMS = ['a₁ slope', 'a₂ curve', 'a₃ twist'];

function signed(value: number, gap = ''): string {
  const size = Math.abs(value).toFixed(2);
  return `${value < 0 && size !== '0.00' ? '−' : '+'}${gap}${size}`;
}

export function Coefficients({ pitches, shape }: { pitches?: readonly number[]; shape: readonly number[] }) {
  const said = pitches && legendreCoefficients(pitches);
  const wanted = legendreCoefficients(shape);
  const cubic = pitches && fitCubic(pitches);
  return (
    <section class="card tones-coefficients" aria-labelledby="tones-coefficients-heading">
      <h2 id="tones-coefficients-heading">Legendre coefficients</h2>
      <table>
        <thead>
          <tr>
            <th scope="col">In semitones</th>
            <th scope="col">Yours</th>
            <th scope="col">Target</th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">a₀ height</th>
            <td>{said ? `${said[0].toFixed(1)} (${Math.round(midiToHz(said[0]))} Hz)` : '–'}</td>
            <td>–</td>
          </tr>
          {TERMS.map((term, i) => (
            <tr key={term}>
              <th scope="row">{term}</th>
              <td>{said ? signed(said[i + 1]) : '–'}</td>
              <td>{signed(wanted[i + 1])}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="small muted numeric" data-testid="cubic">
        {cubic
          ? `Cubic: ${cubic[0].toFixed(2)} ${signed(cubic[1], ' ')}x ${signed(cubic[2], ' ')}x² ${signed(cubic[3], ' ')}x³`
          : 'The least-squares cubic appears here.'}
      </p>
    </section>
  );
}
