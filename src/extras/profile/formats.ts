import type { Paths } from '../../source/paths';
import type { CallTree, Subject } from './call-tree';

const rowCount = 10;

/** The `Profile` type of the Chrome DevTools Protocol, as JSON. A sample lasts until the next one. */
export function toCpuProfile({ nodes, samples, durations }: CallTree): string {
  return JSON.stringify({
    nodes: nodes.map(({ id, subject: { name, span }, children }) => ({
      id,
      callFrame: {
        functionName: name,
        scriptId: '0',
        url: span?.file.url ?? '',
        lineNumber: span?.file.lineAt(span.start) ?? -1,
        columnNumber: span?.file.columnAt(span.start) ?? -1,
      },
      children: Array.from(children.values(), (child) => child.id),
    })),
    startTime: 0,
    endTime: durations.reduce((sum, duration) => sum + duration, 0),
    samples: [...samples, nodes[0].id],
    timeDeltas: [0, ...durations],
  });
}

/** The costliest subjects by their own time, and by the CSS that is written in them. */
export function summarize(subjects: readonly Subject[], duration: number, paths: Paths): string {
  const top = (cost: (subject: Subject) => number): Subject[] =>
    subjects
      .filter((subject) => cost(subject) > 0)
      .sort((a, b) => cost(b) - cost(a))
      .slice(0, rowCount);
  const names = ({ name, span }: Subject): string[] => {
    const url = span?.file.url;
    return [
      name,
      span === undefined ? '' : `${url === undefined ? '-' : paths.prettyUrl(url)}:${span.file.lineAt(span.start) + 1}`,
    ];
  };
  const bytes = subjects.reduce((sum, subject) => sum + subject.cssBytes, 0);
  const byTime = table(
    [`Time: ${milliseconds(duration)}`, '', 'Self', 'Share', 'Total', 'Calls'],
    top((subject) => subject.selfTime).map((subject) => [
      ...names(subject),
      milliseconds(subject.selfTime),
      share(subject.selfTime, duration),
      milliseconds(subject.totalTime),
      `${subject.calls}`,
    ]),
  );
  const byBytes = table(
    [`CSS: ${size(bytes)}`, '', 'Size', 'Share', 'Calls'],
    top((subject) => subject.cssBytes).map((subject) => [
      ...names(subject),
      size(subject.cssBytes),
      share(subject.cssBytes, bytes),
      `${subject.calls}`,
    ]),
  );
  return bytes === 0 ? byTime : `${byTime}\n\n${byBytes}`;
}

/** Two columns of text, and then figures. */
function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = [header, ...rows];
  const widths = header.map((_title, column) => Math.max(...lines.map((cells) => cells[column].length)));
  const pad = (cell: string, column: number): string =>
    column < 2 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return lines.map((cells) => cells.map(pad).join('  ')).join('\n');
}

function milliseconds(microseconds: number): string {
  return `${(microseconds / 1000).toFixed(1)} ms`;
}

function size(bytes: number): string {
  return bytes < 1024 ? `${bytes} B` : `${(bytes / 1024).toFixed(1)} KiB`;
}

function share(part: number, whole: number): string {
  return `${Math.round((100 * part) / whole)}%`;
}
