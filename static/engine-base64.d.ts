// The engine's WebAssembly, which scripts/assemble.js writes as a module.

declare const base64: string;
export default base64;
