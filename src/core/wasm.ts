const compiled = new Map<string, WebAssembly.Module>();

/**
 * Starts a kernel from its bytes in base64. WebAssembly runs at full speed almost from the first ray, where JavaScript
 * spends most of a job being compiled. Each instance has a memory of its own, which goes with it.
 */
export function startKernel<Exports>(base64: string, imports: WebAssembly.Imports): Exports {
  let module = compiled.get(base64);
  if (!module) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    module = new WebAssembly.Module(bytes);
    compiled.set(base64, module);
  }
  return new WebAssembly.Instance(module, imports).exports as Exports;
}
