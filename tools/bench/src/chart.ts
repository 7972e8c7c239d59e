import type { Row } from './scenario.ts';

const WIDTH = 720;
const ROW_HEIGHT = 26;
const TOP = 48;
const BARS = { left: 170, width: 380 };

/** A bar for each scenario that has peers, longest first. */
export function drawChart(rows: Row[]): string {
  const compared = rows.flatMap(({ ratio, ...row }) => (ratio === null ? [] : [{ ...row, ratio }]));
  compared.sort((a, b) => b.ratio - a.ratio);
  const height = TOP + compared.length * ROW_HEIGHT + 16;
  const bars = compared.map(({ scenario, peers, ratio }, index) => {
    const y = TOP + index * ROW_HEIGHT;
    const width = Math.round((ratio / compared[0].ratio) * BARS.width);
    const [[fastest]] = Object.entries(peers).sort((a, b) => a[1] - b[1]);
    return `<text x="${BARS.left - 10}" y="${y + 14}" text-anchor="end">${scenario}</text>
<rect x="${BARS.left}" y="${y}" width="${width}" height="19" rx="2" fill="#2a8f92"/>
<text x="${BARS.left + width + 8}" y="${y + 14}"><tspan font-weight="bold">${ratio.toFixed(1)}×</tspan> <tspan fill="#667">${fastest}</tspan></text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13" fill="#223">
<rect width="100%" height="100%" fill="#fff"/>
<text x="${BARS.left}" y="28" font-size="15" font-weight="bold">The fastest peer's time over Tickwork's</text>
${bars.join('\n')}
</svg>`;
}
