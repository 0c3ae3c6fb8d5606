// What wasm-bindgen makes of src/bin/page.rs, for the type checker.

export default function init(options: { module_or_path: BufferSource }): Promise<unknown>;
