// What wasm-bindgen makes of src/bin/engine.rs, for the type checker.

export default function init(options: { module_or_path: BufferSource }): Promise<unknown>;
export function initSync(options: { module: BufferSource }): unknown;
export function call(name: string, fields: object): unknown;
export function work(job: string, report: (answer: string) => void): void;
