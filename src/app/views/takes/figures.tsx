export interface Figure {
  label: string;
  value: string;
  detail?: string;
  note?: string;
}

export function Figures({ figures }: { figures: readonly Figure[] }) {
  return (
    <dl class="takes-figures numeric">
      {figures.map(({ label, value, detail, note }) => (
        <div key={label} data-figure={label}>
          <dt class="field-label">{label}</dt>
          <dd>{value}</dd>
          {detail && <dd class="small muted">{detail}</dd>}
          {note && <dd class="small muted">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}

/** A dash for a share of nothing. */
export const percent = (share: number, digits = 0): string =>
  Number.isNaN(share) ? '–' : `${(100 * share).toFixed(digits)}%`;
