import type { ComponentChildren } from 'preact';
import type { LagFunction } from '../model/tracks.ts';

const SYMBOLS = { acf: 'φ', amdf: 'ψ', eta: 'η' };

/** As text, because Preact leaves out an attribute that is `false`. */
const UNSTRETCHED: object = { stretchy: 'false' };

const Call = ({ name, children }: { name: string; children: ComponentChildren }) => (
  <mrow>
    <mi>{name}</mi>
    <mo {...UNSTRETCHED}>(</mo>
    {children}
    <mo {...UNSTRETCHED}>)</mo>
  </mrow>
);

const OfLag = ({ id }: { id: LagFunction }) => (
  <mrow class={`learn-${id}`}>
    <Call name={SYMBOLS[id]}>
      <mi>τ</mi>
    </Call>
  </mrow>
);

const Frame = () => (
  <Call name="x">
    <mi>n</mi>
  </Call>
);

const Copy = () => (
  <Call name="x">
    <mi>n</mi>
    <mo>+</mo>
    <mi>τ</mi>
  </Call>
);

const Mean = () => (
  <>
    <mfrac>
      <mn>1</mn>
      <mi>N</mi>
    </mfrac>
    <munder>
      <mo>∑</mo>
      <mi>n</mi>
    </munder>
  </>
);

const RIGHT_SIDES: Record<LagFunction, () => ComponentChildren> = {
  acf: () => (
    <>
      <Mean />
      <Frame />
      <mspace width="0.2em" />
      <Copy />
    </>
  ),
  amdf: () => (
    <>
      <Mean />
      <mo {...UNSTRETCHED} lspace="0" rspace="0.1em">
        |
      </mo>
      <Frame />
      <mo>−</mo>
      <Copy />
      <mo {...UNSTRETCHED} lspace="0.1em" rspace="0">
        |
      </mo>
    </>
  ),
  eta: () => (
    <mfrac>
      <OfLag id="acf" />
      <mrow>
        <OfLag id="amdf" />
        <mo>+</mo>
        <mi>k</mi>
      </mrow>
    </mfrac>
  ),
};

/** Shimamura and Kobayashi's equations 1, 6 and 7. */
export function Formula({ id }: { id: LagFunction }) {
  return (
    <math class={`learn-${id}`} displaystyle={id === 'eta'}>
      <OfLag id={id} />
      <mo>=</mo>
      {RIGHT_SIDES[id]()}
      <mo>=</mo>
    </math>
  );
}
