// In jest's sandbox each use of a global goes through a slow hook. Declared as constants, the common ones bypass it.

const { runInContext } = require("node:vm");
const { TestEnvironment } = require("jest-environment-node");

const GLOBALS = `Array, ArrayBuffer, BigInt, Boolean, Float64Array, Int8Array, Int32Array, JSON, Map, Math, Number, Object,
  Reflect, RegExp, Set, String, Symbol, Uint8Array, Uint16Array, Uint32Array, WeakMap, isFinite, isNaN, parseFloat, parseInt`;

module.exports = class extends TestEnvironment {
  constructor(...settings) {
    super(...settings);
    runInContext(`const { ${GLOBALS} } = globalThis;`, this.getVmContext());
  }
};
