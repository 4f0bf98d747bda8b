// Marsaglia and Tsang's ziggurat. One break test takes millions of normals, and `normals` of
// base/random.ts takes several times as long over them: docs/performance.md has the figures.
import type { Uniform } from "../../base/random";

const LAYERS = 256;
/** Where the tail starts, and the area of each layer. */
const TAIL = 3.6541528853610088;
const AREA = 0.00492867323399;

const density = (x: number): number => Math.exp(-0.5 * x * x);

/** The right edge of each layer, from the base up. The base is as wide as would hold the tail. */
function layerEdges(): Float64Array {
  const edges = new Float64Array(LAYERS + 1);
  edges.set([AREA / density(TAIL), TAIL]);
  for (let i = 2; i < LAYERS; i++)
    edges[i] = Math.sqrt(-2 * Math.log(AREA / edges[i - 1] + density(edges[i - 1])));
  return edges;
}

/** A function that fills an array with standard normals, from a stream that `uniform` seeds. */
export function bulkNormals(uniform: Uniform): (out: Float64Array) => Float64Array {
  const edges = layerEdges();
  const heights = edges.map(density);
  const state = new Int32Array(4).map(() => uniform() * 2 ** 32);

  /** For the one draw in seventy that is not plainly under the curve; NaN if it is refused. */
  const settle = (x: number, layer: number): number => {
    if (layer > 0) {
      const height = heights[layer] + uniform() * (heights[layer + 1] - heights[layer]);
      return height < density(x) ? x : NaN;
    }
    // The square of a normal's tail is nearly exponential; over 90% of these are kept.
    for (let tries = 0; tries < 100; tries++) {
      const beyond = Math.sqrt(TAIL ** 2 - 2 * Math.log(1 - uniform()));
      if (uniform() * beyond < TAIL) return Math.sign(x) * beyond;
    }
    return NaN;
  };

  return (out) => {
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let d = state[3];
    for (let i = 0; i < out.length; ) {
      // Doty-Humphrey's sfc32. Its low 8 bits choose the layer, and the other 24 the place in it.
      const bits = (((a + b) | 0) + d) | 0;
      d = (d + 1) | 0;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + bits) | 0;
      const layer = bits & (LAYERS - 1);
      const x = (((bits >> 8) + 0.5) / 2 ** 23) * edges[layer];
      const drawn = Math.abs(x) < edges[layer + 1] ? x : settle(x, layer);
      if (!Number.isNaN(drawn)) out[i++] = drawn;
    }
    state.set([a, b, c, d]);
    return out;
  };
}
