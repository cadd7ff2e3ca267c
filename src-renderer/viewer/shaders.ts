import { MOST_BANDS } from './colour-scale.ts';

export const VERTEX_SHADER = `
precision highp float;
attribute vec3 position;
attribute vec3 displacement;
attribute float level;
uniform mat4 toClip;
uniform float magnification;
varying float vLevel;
varying vec3 vPosition;
void main() {
  vLevel = level;
  vPosition = position + magnification * displacement;
  gl_Position = toClip * vec4(vPosition, 1.0);
}`;

/** The value is interpolated and its band looked up at each pixel, so only the legend's colours appear. */
export const CONTOUR_SHADER = `
precision highp float;
uniform vec3 colours[${MOST_BANDS}];
uniform float bands;
uniform float shading;
varying float vLevel;
varying vec3 vPosition;
void main() {
  vec3 colour = colours[int(clamp(floor(vLevel * bands), 0.0, bands - 1.0))];
  vec3 facing = abs(cross(dFdx(vPosition), dFdy(vPosition)));
  float shade = dot(facing, vec3(0.12, 0.06, 0.0)) / max(length(facing), 1e-30);
  // With one colour, as on an iso-surface, only the shading shows the shape.
  if (bands < 2.0) shade *= 4.0;
  gl_FragColor = vec4(colour * (1.0 - shading * shade), 1.0);
}`;

/** Light on the dark end of the colour map and dark on the light end. */
export const EDGE_SHADER = `
precision highp float;
uniform float bands;
varying float vLevel;
void main() {
  gl_FragColor = floor(vLevel * bands) < 0.35 * bands && bands > 1.0 ? vec4(1.0, 1.0, 1.0, 0.22) : vec4(0.0, 0.0, 0.0, 0.26);
}`;
