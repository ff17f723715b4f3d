import type { CustomLayerInterface, CustomRenderMethodInput, MapLibreMap } from 'maplibre-gl';
import { TEXTURE_SIDE, type Texture, type TexturePart } from '../../formats/write/texture.ts';
import { type Grid, gridBounds } from '../../geo/grid.ts';
import { mercatorY } from '../../terrain/placement.ts';
import type { Ramp } from './ramp.ts';
import { fragmentShader, premultiplied, VERTEX_SHADER } from './raster-shaders.ts';

/** Within a strip this high, rows are even in Web Mercator to a metre, even at 84°. */
const STRIP_DEG = 0.02;

/** Strips from north to south. Their corners are exact, which is how rows even in latitude land in the right place. */
function stripCorners(grid: Grid): Float32Array {
  const strips = Math.ceil((grid.height * grid.cellHeightDeg) / STRIP_DEG);
  const corners = Array.from({ length: strips + 1 }, (_, strip) => {
    const row = (grid.height * strip) / strips;
    const y = mercatorY(Math.max(-89, Math.min(89, grid.north - row * grid.cellHeightDeg))) - mercatorY(grid.north);
    return [0, y, 0, row, (grid.width * grid.cellWidthDeg) / 360, y, grid.width, row];
  });
  return new Float32Array(corners.flat());
}

/** Moves the origin in double precision, since the GPU's single precision is metres off on a whole world. */
function translated(matrix: ArrayLike<number>, x: number, y: number): number[] {
  return Array.from(matrix, (value, index) =>
    index < 12 ? value : value + matrix[index - 12] * x + matrix[index - 8] * y,
  );
}

function linkedProgram(gl: WebGL2RenderingContext, kind: Ramp['kind']): WebGLProgram {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, VERTEX_SHADER],
    [gl.FRAGMENT_SHADER, fragmentShader(kind)],
  ] as const) {
    const shader = gl.createShader(type);
    if (!shader) continue;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    gl.deleteShader(shader);
  }
  gl.linkProgram(program);
  return program;
}

/** One part of a texture, on the graphics card. */
interface Uploaded {
  readonly grid: Grid;
  readonly texture: WebGLTexture;
  readonly buffer: WebGLBuffer;
  readonly vertices: WebGLVertexArrayObject;
  readonly cornerCount: number;
}

interface Resources {
  readonly programs: Partial<Record<Ramp['kind'], WebGLProgram>>;
  shown?: Texture;
  parts: readonly Uploaded[];
}

/** Draws a grid in latitude and longitude on the Web Mercator map, on every copy of the world. */
export class RasterLayer implements CustomLayerInterface {
  readonly id: string;
  readonly type = 'custom';
  #map?: MapLibreMap;
  #resources?: Resources;
  #texture?: Texture;
  #ramp?: Ramp;
  #opacity = 1;

  constructor(id: string) {
    this.id = id;
  }

  show(texture: Texture | undefined, ramp: Ramp): void {
    this.#texture = texture;
    this.#ramp = ramp;
    this.#map?.triggerRepaint();
  }

  setOpacity(opacity: number): void {
    this.#opacity = opacity;
    this.#map?.triggerRepaint();
  }

  onAdd(map: MapLibreMap): void {
    this.#map = map;
    this.#resources = { programs: {}, parts: [] };
  }

  onRemove(_: MapLibreMap, gl: WebGL2RenderingContext): void {
    if (!this.#resources) return;
    for (const program of Object.values(this.#resources.programs)) gl.deleteProgram(program);
    for (const part of this.#resources.parts) release(gl, part);
    this.#resources = undefined;
  }

  render(gl: WebGL2RenderingContext, { defaultProjectionData }: CustomRenderMethodInput): void {
    const [map, resources, texture, ramp] = [this.#map, this.#resources, this.#texture, this.#ramp];
    if (!map || !resources || !texture || !ramp) return;
    resources.programs[ramp.kind] ??= linkedProgram(gl, ramp.kind);
    const program = resources.programs[ramp.kind] as WebGLProgram;
    const uniform = (name: string): WebGLUniformLocation | null => gl.getUniformLocation(program, name);
    gl.useProgram(program);
    gl.activeTexture(gl.TEXTURE0);
    if (resources.shown !== texture) {
      for (const part of resources.parts) release(gl, part);
      resources.parts = texture.parts.map((part) => upload(gl, part));
      resources.shown = texture;
    }

    gl.uniform1i(uniform('stopCount'), ramp.stops.length);
    gl.uniform1fv(
      uniform('values'),
      ramp.stops.map(({ value }) => value),
    );
    gl.uniform4fv(
      uniform('colours'),
      ramp.stops.flatMap(({ colour }) => premultiplied(colour)),
    );
    gl.uniform1f(uniform('opacity'), this.#opacity);
    gl.uniform1f(uniform('pixelRatio'), map.getPixelRatio());

    const seen = map.getBounds();
    for (const { grid, ...part } of resources.parts) {
      gl.bindVertexArray(part.vertices);
      gl.bindTexture(gl.TEXTURE_2D, part.texture);
      gl.uniform2i(uniform('size'), grid.width, grid.height);
      const { west, east } = gridBounds(grid);
      for (let copy = Math.ceil((seen.getWest() - east) / 360); west + 360 * copy < seen.getEast(); copy++) {
        const matrix = translated(defaultProjectionData.mainMatrix, (west + 180) / 360 + copy, mercatorY(grid.north));
        gl.uniformMatrix4fv(uniform('matrix'), false, matrix);
        gl.drawArrays(gl.TRIANGLE_STRIP, 0, part.cornerCount);
      }
    }
    gl.bindVertexArray(null);
  }
}

function release(gl: WebGL2RenderingContext, { texture, buffer, vertices }: Uploaded): void {
  gl.deleteTexture(texture);
  gl.deleteBuffer(buffer);
  gl.deleteVertexArray(vertices);
}

function upload(gl: WebGL2RenderingContext, { grid, texels }: TexturePart): Uploaded {
  const [texture, buffer, vertices] = [gl.createTexture(), gl.createBuffer(), gl.createVertexArray()];
  gl.bindVertexArray(vertices);
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32F, TEXTURE_SIDE, texels.length / TEXTURE_SIDE, 0, gl.RED, gl.FLOAT, texels);
  const corners = stripCorners(grid);
  gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
  gl.bufferData(gl.ARRAY_BUFFER, corners, gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 4, gl.FLOAT, false, 0, 0);
  return { grid, texture, buffer, vertices, cornerCount: corners.length / 4 };
}
