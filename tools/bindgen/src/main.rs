//! Runs wasm-bindgen as a library, so that `Cargo.lock` pins it to the version the module was
//! built with and no binary has to be downloaded.

use std::error::Error;

use walrus::{FunctionKind, Module};
use wasm_bindgen_cli_support::Bindgen;

/// Makes each of the standard library's ways to panic trap at once, as it would in the end. Nobody
/// sees the messages, and wasm-opt can then drop the code that prepares them.
fn silence_panics(module: &mut Module) {
    const ENTRIES: [&str; 5] = [
        "::panicking::panic",
        "::panicking::assert_failed",
        "::slice_index_fail",
        "::slice_error_fail",
        "::unwrap_failed",
    ];
    for function in module.funcs.iter_mut() {
        let name = function.name.as_deref().unwrap_or_default();
        if let FunctionKind::Local(local) = &mut function.kind
            && name.starts_with("core")
            && ENTRIES.iter().any(|entry| name.contains(entry))
        {
            local.builder_mut().func_body().unreachable_at(0);
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, folder] = arguments.as_slice() else {
        return Err("usage: luce-bindgen MODULE.wasm FOLDER".into());
    };
    let mut output = Bindgen::new()
        .input_path(module)
        .out_name("luce")
        .no_modules(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_producers_section(true)
        .generate_output()?;
    silence_panics(output.wasm_mut());
    output.emit(folder)?;
    Ok(())
}
