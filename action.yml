name: fp-doc
description: Checks a Rust project's docs and builds them as an HTML site or as Markdown
inputs:
  working-directory:
    description: The folder with the project's Cargo.toml
    default: .
  format:
    description: html, markdown or json
    default: html
  flavor:
    description: The site generator that Markdown is for
    default: plain
  output:
    description: The folder for the docs, from the working directory
    default: target/fp-doc-site
  cargo-args:
    description: Options for every step that runs cargo, separated by spaces
    default: --locked
outputs:
  path:
    description: The absolute path of the folder with the docs
    value: ${{ steps.docs.outputs.path }}
runs:
  using: composite
  steps:
    - name: Install fp-doc
      shell: bash
      run: cargo install --locked --path "$GITHUB_ACTION_PATH"
    - name: Check and build the docs
      id: docs
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        FP_DOC_FORMAT: ${{ inputs.format }}
        FP_DOC_FLAVOR: ${{ inputs.flavor }}
        FP_DOC_OUTPUT: ${{ inputs.output }}
        FP_DOC_CARGO_ARGS: ${{ inputs.cargo-args }}
      run: bash "$GITHUB_ACTION_PATH/action/run.sh"
