import { render, type VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { About } from '../server/about.js';
import { connection } from './api.js';
import { Archive } from './archive/archive.js';
import { Revisions } from './archive/revisions.js';
import { Device } from './device/device.js';
import { Devices } from './devices.js';
import { useAnswer } from './hooks.js';
import { Lab } from './lab/lab.js';
import { LINKS, parseLink } from './links.js';
import { NewDevice, StartOnDrop } from './sheet/new-device.js';

function Page(): VNode {
  const [{ view, subject }, setLink] = useState(parseLink(location.hash));
  const [isLost, setLost] = useState(false);
  useEffect(() => {
    addEventListener('hashchange', () => setLink(parseLink(location.hash)));
    connection.addEventListener('lost', () => setLost(true));
    connection.addEventListener('heard', () => setLost(false));
  }, []);
  const { answer: about } = useAnswer('about', {});
  const tabs = [
    ['Devices', LINKS.devices, !['new', 'archive', 'lab'].includes(view)],
    ['New device', LINKS.new, view === 'new'],
    ['Archive', LINKS.archive, view === 'archive'],
    ['Lab', LINKS.lab, view === 'lab'],
  ] as const;

  return (
    <>
      <header class="top">
        <strong>mpe-report</strong>
        <nav>
          {tabs.map(([label, href, isCurrent]) => (
            <a key={href} href={href} aria-current={isCurrent ? 'page' : undefined}>
              {label}
            </a>
          ))}
        </nav>
        <span class="folder" title="The folder that is served">
          {about?.folder}
        </span>
      </header>
      {isLost && (
        <p class="notice bad" role="alert">
          <strong>This page has lost touch with mpe-report.</strong> Start it again, and use the address that it opens.
          Unsaved edits are kept in this browser.
        </p>
      )}
      {['', 'archive'].includes(view) && <StartOnDrop />}
      {about && <View key={`${view}/${subject}`} view={view} subject={subject} about={about} />}
    </>
  );
}

function View({ view, subject, about }: { view: string; subject: string; about: About }): VNode {
  if (view === 'device') return <Device name={subject} about={about} />;
  if (view === 'lab') return <Lab about={about} />;
  if (view === 'new') return <NewDevice about={about} />;
  if (view === 'archive') return subject ? <Revisions id={subject} /> : <Archive />;
  return <Devices about={about} />;
}

// A file that misses its target must not take the place of the page.
for (const type of ['dragover', 'drop'] as const)
  addEventListener(type, (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());

render(<Page />, document.body);
