// Takes a chart out of the window by ways that need no permission: a download link and the copy command.
import { init } from 'echarts/core';
import { chartOption } from './chart-option.ts';
import { type Plot, tableOf } from './plot.ts';

const [WIDTH, PLOT_HEIGHT, LINE_HEIGHT, PNG_SCALE] = [900, 520, 24, 2];

/** On white whatever the theme, with its key, because it is meant for a document. */
function svgOf(plot: Plot): string {
  const keyWidth = plot.curves.reduce((sum, { name }) => sum + 50 + 7 * name.length, 0);
  const noteHeight = plot.note ? LINE_HEIGHT : 0;
  const top = 16 + noteHeight + LINE_HEIGHT * Math.min(plot.curves.length, Math.ceil((1.3 * keyWidth) / WIDTH));
  const size = { width: WIDTH, height: PLOT_HEIGHT + top };
  const chart = init(null, undefined, { renderer: 'svg', ssr: true, ...size });
  chart.setOption({
    ...chartOption(plot, { ...size, isDark: false, fontFamily: 'sans-serif', top }),
    backgroundColor: '#ffffff',
    title: { text: plot.note, top: 4, left: 48, textStyle: { fontSize: 12, fontWeight: 'normal' } },
    legend: { top: 6 + noteHeight, left: 48, itemHeight: 6, itemWidth: 32, itemGap: 16 },
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg;
}

async function pngOf(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export async function saveChart(plot: Plot, format: 'png' | 'svg'): Promise<void> {
  const svg = svgOf(plot);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(format === 'png' ? await pngOf(svg) : new Blob([svg], { type: 'image/svg+xml' }));
  link.download = `${plot.y.label.replace(/[^\p{L}\p{N} ]/gu, '')}.${format}`;
  link.click();
  URL.revokeObjectURL(link.href);
}

/** Whether it worked. It must be called from a click or a key press. */
export function copyChart(plot: Plot): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', tableOf(plot));
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return isCopied;
}
