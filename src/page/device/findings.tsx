import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Findings as Found, MarketFindings } from '../../results/findings.js';
import { Headings } from '../parts/headings.js';
import { isGood, Verdict } from '../parts/verdict.js';

/** A longer table starts with only the rows that need attention. */
const LONG = 20;

/** The markets that need attention come first. */
export function Findings({ of: { markets, notes, checks } }: { of: Found }): VNode {
  return (
    <>
      {markets
        .toSorted((a, b) => Number(isGood(a.verdict)) - Number(isGood(b.verdict)))
        .map((market) => (
          <Market key={market.title} {...market} />
        ))}
      <Notes of={notes} />
      {checks.length > 0 && (
        <>
          <h3>Check before signing</h3>
          <Notes of={checks} />
        </>
      )}
    </>
  );
}

function Market({ title, verdict, headings, rows, worst, notes }: MarketFindings): VNode {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll || rows.length <= LONG ? rows : rows.filter((row) => !isGood(row.verdict));
  const left = rows.length - shown.length;
  return (
    <>
      <h3>
        {title} <Verdict of={verdict} />
      </h3>
      <Notes of={worst && rows.length > 1 ? [worst, ...notes] : notes} />
      {shown.length > 0 && (
        <table class="rows figures">
          <Headings of={[...headings, 'Verdict']} />
          {shown.map(({ cells: [band, ...figures], verdict, notes: own }, row) => (
            <tbody key={row}>
              <tr>
                <th scope="row">{band}</th>
                {figures.map((figure, at) => (
                  <td key={at}>{figure}</td>
                ))}
                <td>
                  <Verdict of={verdict} />
                </td>
              </tr>
              {own.length > 0 && (
                <tr class="note">
                  <td colSpan={headings.length + 1}>{own.join('; ')}</td>
                </tr>
              )}
            </tbody>
          ))}
        </table>
      )}
      {(left > 0 || showsAll) && (
        <button type="button" class="link" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Hide the bands that comply' : `Show the ${left} bands that comply`}
        </button>
      )}
    </>
  );
}

function Notes({ of }: { of: string[] }): VNode {
  return (
    <ul class="notes">
      {of.map((note, at) => (
        <li key={at}>{note}</li>
      ))}
    </ul>
  );
}
