import { describe, expect, test } from 'vitest';
import { type Box, CORNER, FRONT, project, zoomed } from '../../src-renderer/viewer/camera.ts';
import { colourScale, MOST_BANDS } from '../../src-renderer/viewer/colour-scale.ts';

describe('the colour scale', () => {
  test('covers any range with bands that grow lighter', () => {
    for (let i = 1; i < 500; i++) {
      const low = Math.sin(i) * 10 ** ((i % 20) - 12);
      const high = low + Math.abs(low) * 1.03 ** (i - 300);
      const { levels, colours } = colourScale([low, high], Math.max(Math.abs(low), Math.abs(high)));
      const slack = 1.01e-3 * (levels[1] - levels[0]);
      expect(colours.length).toBeLessThanOrEqual(MOST_BANDS);
      expect(levels[0]).toBeLessThanOrEqual(low + slack);
      expect(levels[colours.length]).toBeGreaterThanOrEqual(high - slack);
      const lightness = colours.map(([r, g, b]) => 0.21 * r + 0.72 * g + 0.07 * b);
      expect(lightness).toEqual(lightness.toSorted((a, b) => a - b));
    }
  });

  test('centres a band on zero for a wave', () => {
    expect(colourScale([-62, 93], 93).levels).toEqual([-70, -50, -30, -10, 10, 30, 50, 70, 90, 110]);
  });

  test('draws rounding noise as a uniform field', () => {
    expect(colourScale([-1e-9, 2e-9], 1e5).levels).toEqual([0, 0]);
    expect(colourScale([0, 0], 0).colours).toHaveLength(1);
  });
});

describe('the camera', () => {
  const box: Box = { low: [0, 0, -14], high: [16, 16, 0] };
  const size = { width: 600, height: 500 };

  test.each([FRONT, CORNER])('has z upward and right-handed axes', (pose) => {
    const { right: r, up: u, matrix } = project(box, pose, size);
    const towardViewer = [r[1] * u[2] - r[2] * u[1], r[2] * u[0] - r[0] * u[2], r[0] * u[1] - r[1] * u[0]];
    expect(u[2]).toBeGreaterThan(0.8);
    expect(towardViewer.reduce((depth, entry, axis) => depth + entry * matrix[4 * axis + 2], 0)).toBeLessThan(0);
  });

  test('zooms about the pointer', () => {
    const [x, y] = project(box, CORNER, size).toScreen([4, 0, -2]);
    const after = project(box, zoomed(CORNER, 1.5, [x - 300, y - 250]), size).toScreen([4, 0, -2]);
    expect(after).toEqual([expect.closeTo(x), expect.closeTo(y)]);
  });
});
