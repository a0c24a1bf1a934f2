import type { VNode } from 'preact';
import type { About } from '../server/about.js';
import type { Listed } from '../server/device-list.js';
import { Standing, standingWords } from './archive/standing.js';
import { useAnswer, useRepeat, useTitle } from './hooks.js';
import { LINKS } from './links.js';
import { Headings } from './parts/headings.js';
import { Problems } from './parts/problems.js';
import { useSearch } from './parts/search.js';
import { Verdict, verdictWords } from './parts/verdict.js';
import { plural, sentence } from './parts/words.js';
import { unsaved } from './unsaved.js';

const REPEAT_MS = { checking: 300, settled: 2000 };

const wordsOf = ({ name, summary }: Listed): string[] =>
  summary
    ? [
        name,
        ...summary.ids,
        summary.model,
        summary.report,
        verdictWords(summary.status),
        ...standingWords(summary.standing),
      ]
    : [name];

export function Devices({ about }: { about: About }): VNode {
  useTitle('Devices');
  const list = useAnswer('list', {});
  const all = list.answer ?? [];
  const statuses = all.map(({ summary }) => summary?.status ?? 'checking');
  const changed = all.filter(({ summary }) => summary?.standing.status === 'changed').length;
  useRepeat(list, statuses.includes('checking') ? REPEAT_MS.checking : REPEAT_MS.settled);
  const { box, found, more } = useSearch(
    all,
    wordsOf,
    ({ name }) => LINKS.device(name),
    'Search by ID, model, report or status',
  );

  return (
    <main class="listing">
      <div class="bar">
        <h1>Devices</h1>
        {box}
        <span class="tally">
          {[...new Set(statuses)].sort().map((status) => (
            <span key={status}>
              <Verdict of={status} /> {statuses.filter((each) => each === status).length}
            </span>
          ))}
          {changed > 0 && (
            <span>
              <span class="tag warn">Changed since issued</span> {changed}
            </span>
          )}
        </span>
        <a class="button primary" href={LINKS.new}>
          New device
        </a>
      </div>
      <Problems of={list.refused} />
      {found.length > 0 && (
        <table class="rows devices">
          <Headings of={['File', 'ID', 'Model', 'Report number', 'Verdict', 'Status', 'Remarks']} />
          <tbody>
            {found.map((each) => (
              <Row key={each.name} {...each} isUnsaved={unsaved(about.folder, each.name) !== null} />
            ))}
          </tbody>
        </table>
      )}
      {more}
      {list.answer?.length === 0 && (
        <p class="empty">
          This folder holds no device yet. <a href={LINKS.new}>Start one from a spreadsheet.</a> Your letterhead and
          signatures are typed once, in <a href={LINKS.lab}>the lab’s set-up</a>.
        </p>
      )}
    </main>
  );
}

function Row({ name, summary, isUnsaved }: Listed & { isUnsaved: boolean }): VNode {
  return (
    <tr>
      <th scope="row">
        <a href={LINKS.device(name)}>{name}</a> {isUnsaved && <span class="tag warn">Unsaved edits</span>}
      </th>
      <td>
        {summary?.ids.map((id) => (
          <span key={id} class="id">
            {id}
          </span>
        ))}
      </td>
      <td>{summary?.model}</td>
      <td>{summary?.report}</td>
      <td>
        <Verdict of={summary?.status ?? 'checking'} />
      </td>
      <td>{summary && <Standing of={summary.standing} />}</td>
      <td class="quiet">
        {summary?.problem ? sentence(summary.problem) : summary?.warnings ? plural(summary.warnings, 'warning') : ''}
      </td>
    </tr>
  );
}
