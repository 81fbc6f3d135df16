// Markdown tables and the SVG chart.

export function table(header, rows) {
  const rule = header.map((_title, column) => (column === 0 ? '---' : '--:'));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function formatMs(ms) {
  return `${ms < 10 ? ms.toFixed(1) : Math.round(ms).toLocaleString('en')} ms`;
}

export function formatSpeed(ratio) {
  return `${ratio.toFixed(ratio < 2 ? 2 : ratio < 100 ? 1 : 0)}×`;
}

const colors = { sassd: '#c6538c', sass: '#8c959f' };

/**
 * Bars from the line of equal speed, on a logarithmic scale. Each of `rows` has a `label`, and `speeds` by contender
 * relative to native Dart Sass.
 */
export function chart(rows) {
  const [width, left, right, top, barHeight, gap] = [760, 230, 110, 44, 18, 12];
  const speeds = rows.flatMap((row) => Object.values(row.speeds));
  const [low, high] = [Math.min(1, ...speeds) / 1.2, Math.max(2, ...speeds)];
  const x = (speed) => left + ((width - left - right) * Math.log(speed / low)) / Math.log(high / low);
  const text = (at, y, anchor, content) =>
    `<text x="${at.toFixed(1)}" y="${y}" text-anchor="${anchor}">${content}</text>`;

  const shapes = [];
  let y = top;
  for (const row of rows) {
    shapes.push(text(left - 10, y + 13, 'end', row.label));
    for (const [contender, speed] of Object.entries(row.speeds)) {
      const [from, to] = [x(Math.min(1, speed)), x(Math.max(1, speed))];
      const size = `width="${(to - from).toFixed(1)}" height="${barHeight - 3}"`;
      shapes.push(`<rect x="${from.toFixed(1)}" y="${y + 1}" ${size} fill="${colors[contender]}"/>`);
      shapes.push(text(to + 6, y + 13, 'start', `${formatSpeed(speed)} ${contender}`));
      y += barHeight;
    }
    y += gap;
  }
  const title = 'Speed relative to native Dart Sass (logarithmic; further right is faster)';
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${y + 22}" width="${width}" role="img" font-family="sans-serif" font-size="13" fill="#1f2328">
<title>${title}</title>
<rect width="100%" height="100%" fill="#fff"/>
${text(width / 2, 22, 'middle', title)}
${shapes.join('\n')}
<path d="M${x(1).toFixed(1)} ${top - 6}V${y - 4}" stroke="#1f2328"/>
${text(x(1), y + 12, 'middle', '1× sass-embedded')}
</svg>
`;
}
