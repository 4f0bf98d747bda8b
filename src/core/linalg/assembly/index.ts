// AssemblyScript, compiled to WebAssembly SIMD. Kernels take byte addresses and allocate nothing.
// Inner loops are exported too: that keeps them out of line, so the engine can swap in optimised
// code between calls while a long outer loop is still running.
export { eliminateFour, factorRows } from "./cholesky";
export { bartlettFilter, combineRowsTwice, dotRowsTwice } from "./density";
export { applyReflectors, rowOf, sweepRowPair, tridiagonalise } from "./householder";
export { inverseIteration, orthonormalise, solveShifted } from "./inverse";
export { filterRow, filterRows, measureNoise, sumNoiseByPeriod, sumNoiseMemory } from "./noise";
export { addSingles, singleProduct, singleTile, toWeights } from "./pairs";
export { laggedProducts, multiplyTile, multiplyTiles, packPanels, weighPanels } from "./product";
export { tridiagonalEigenvalues } from "./ql";
export {
  centreRows,
  closeRows,
  openRows,
  squareRows,
  summariseRows,
} from "./series";
export { packSingles, singleTiles } from "./singles";
export { packTriangle, triangleTimes } from "./triangle";
export { addScaled, combine, dot, dotRows, scale, subtractRows } from "./vector";
