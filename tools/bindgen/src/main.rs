//! Runs wasm-bindgen as a library, so that `Cargo.lock` pins it to the version the module was
//! built with and no binary has to be downloaded.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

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
        // Chrome refuses to start a module of more than 8 MB, and the names take 3 MB of the quick build.
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate_output()?;
    output.emit(folder)?;
    Ok(())
}
