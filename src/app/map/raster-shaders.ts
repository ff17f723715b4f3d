import { HATCH_PERIOD_PX, type Rgba, ZONE_COLOURS } from '../../formats/write/palette.ts';
import { CLEAR, HATCHED, TEXTURE_SIDE } from '../../formats/write/texture.ts';
import { MOST_STOPS, type Ramp } from './ramp.ts';

export function premultiplied([red, green, blue, alpha]: Rgba): number[] {
  return [...[red, green, blue].map((channel) => (channel * alpha) / 255 ** 2), alpha / 255];
}

const glslColour = (colour: Rgba): string => `vec4(${premultiplied(colour).join(', ')})`;

export const VERTEX_SHADER: string = `#version 300 es
uniform mat4 matrix;
layout(location = 0) in vec4 corner; // Web Mercator x and y from the grid's north-west corner, then column and row
out vec2 place;
void main() {
  place = corner.zw;
  gl_Position = matrix * vec4(corner.xy, 0.0, 1.0);
}`;

const COLOURING: Readonly<Record<Ramp['kind'], string>> = {
  classes: 'colour = colours[int(own + 0.5) % stopCount];',
  steps: `for (int stop = 1; stop < stopCount; stop++)
    colour = mix(colour, colours[stop], clamp((value - values[stop]) / perPixel + 0.5, 0.0, 1.0));`,
  smooth: `for (int stop = 1; stop < stopCount; stop++)
    colour = mix(colour, colours[stop], clamp(
      (value - 0.5 * (values[stop - 1] + values[stop])) / max(values[stop] - values[stop - 1], perPixel) + 0.5, 0.0, 1.0));`,
};

export function fragmentShader(kind: Ramp['kind']): string {
  return `#version 300 es
precision highp float;
precision highp int;
uniform highp sampler2D texels;
uniform ivec2 size;
uniform int stopCount;
uniform float values[${MOST_STOPS}];
uniform vec4 colours[${MOST_STOPS}];
uniform float opacity;
uniform float pixelRatio;
in vec2 place;
out vec4 colour;

float valueAt(ivec2 cell) {
  ivec2 inside = clamp(cell, ivec2(0), size - 1);
  int index = inside.y * size.x + inside.x;
  return texelFetch(texels, ivec2(index & ${TEXTURE_SIDE - 1}, index >> ${Math.log2(TEXTURE_SIDE)}), 0).r;
}

void main() {
  // Bilinear between cell centres. A neighbour with no value takes this cell's, so that no false fringe appears.
  vec2 share = fract(place - 0.5);
  ivec2 first = ivec2(floor(place - 0.5));
  vec4 around = vec4(valueAt(first), valueAt(first + ivec2(1, 0)), valueAt(first + ivec2(0, 1)), valueAt(first + 1));
  vec2 column = share.x < 0.5 ? around.xz : around.yw;
  float own = share.y < 0.5 ? column.x : column.y;
  around = mix(vec4(own), around, greaterThan(around, vec4(${CLEAR / 2})));
  vec2 rows = mix(around.xz, around.yw, share.x);
  float value = mix(rows.x, rows.y, share.y);
  vec2 slope = vec2(mix(around.y - around.x, around.w - around.z, share.y), rows.y - rows.x);
  float perPixel = max(length(slope * min(fwidth(place), 1.0)), 1e-4);

  if (own < ${CLEAR / 2}) {
    bool onHatch = mod((gl_FragCoord.x - gl_FragCoord.y) / pixelRatio, ${HATCH_PERIOD_PX}.0) < 1.5;
    colour = own < ${(CLEAR + HATCHED) / 2} && onHatch ? ${glslColour(ZONE_COLOURS.unknown)} : vec4(0.0);
    return;
  }
  colour = colours[0];
  ${COLOURING[kind]}
  colour *= opacity;
}`;
}
