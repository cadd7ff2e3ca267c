// Draws a surface without a graphics card, so that a report comes out the same on a server.

/** Pixels to the right, pixels down, and distance from the viewer in pixels. */
export type ScreenPoint = readonly [number, number, number];

/** Lets an edge win against the faces that it lies on. */
const EDGE_LIFT = 3;

export class Raster {
  readonly width: number;
  readonly pixels: Uint8Array;
  private readonly height: number;
  private readonly depths: Float32Array;

  constructor(width: number, height: number, background: number) {
    [this.width, this.height] = [width, height];
    this.pixels = new Uint8Array(width * height).fill(background);
    this.depths = new Float32Array(width * height).fill(Infinity);
  }

  /** Colours each pixel by the value interpolated there. */
  triangle([a, b, c]: readonly ScreenPoint[], values: readonly number[], colourOf: (value: number) => number): void {
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
    if (area === 0) return;
    const span = (axis: number, size: number): number[] => [
      Math.max(0, Math.ceil(Math.min(a[axis], b[axis], c[axis]))),
      Math.min(size - 1, Math.floor(Math.max(a[axis], b[axis], c[axis]))),
    ];
    const [[left, right], [top, bottom]] = [span(0, this.width), span(1, this.height)];
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const v = ((x - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y - a[1])) / area;
        const w = ((b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1])) / area;
        const u = 1 - v - w;
        const depth = u * a[2] + v * b[2] + w * c[2];
        if (Math.min(u, v, w) < -1e-9 || depth >= this.depths[y * this.width + x]) continue;
        this.depths[y * this.width + x] = depth;
        this.pixels[y * this.width + x] = colourOf(u * values[0] + v * values[1] + w * values[2]);
      }
    }
  }

  /** Recolours the visible pixels along a line. */
  line(from: ScreenPoint, to: ScreenPoint, recolour: (colour: number) => number): void {
    const steps = Math.max(1, Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1])));
    for (let step = 0; step <= steps; step++) {
      const [x, y, depth] = from.map((start, axis) => start + ((to[axis] - start) * step) / steps);
      const pixel = Math.round(y) * this.width + Math.round(x);
      if (depth - EDGE_LIFT <= this.depths[pixel]) this.pixels[pixel] = recolour(this.pixels[pixel]);
    }
  }
}
