// The colours in which the window and the report draw a mesh.
export const MATERIAL_COLOURS = ['#e8d9b5', '#c9d8bd', '#dcc4b4', '#cfd3dc', '#efe6a8', '#d9c7dd'];
export const LINE_COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#222222'];
/** From low to high. */
export const RAMP_COLOURS = ['#440154', '#46327e', '#365c8d', '#277f8e', '#1fa187', '#4ac16d', '#a0da39', '#fde725'];

/** One band for each colour of the ramp: of equal ratio, or of equal width where the values span less than tenfold. */
export function bandsOf({ min, max }: { min: number; max: number }): {
  bandOf: (value: number) => number;
  edge: (band: number) => number;
} {
  const [to, from] = min > 0 && max > 10 * min ? [Math.log, Math.exp] : [Number, Number];
  const width = (to(max) - to(min)) / RAMP_COLOURS.length;
  return {
    bandOf: (value) => Math.min(RAMP_COLOURS.length - 1, Math.floor((to(value) - to(min)) / width) || 0),
    edge: (band) => from(to(min) + band * width),
  };
}
