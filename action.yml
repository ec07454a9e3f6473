name: alcert
description: Check an ontology's snapshots, or show what a pull request changed in its inferences.
inputs:
  directory:
    description: The folder whose snapshots are checked.
    default: .
  diff:
    description: An ontology to compare with its version at `base`, in place of checking snapshots.
    default: ""
  base:
    description: The commit to compare with.
    default: ${{ github.event.pull_request.base.sha || github.event.before }}
  strict:
    description: Whether a comparison fails unless its verdict is `same`.
    default: "false"
  flags:
    description: More flags for alcert, such as `--timeout 600`, split at white space.
    default: ""
outputs:
  status:
    description: The exit status of alcert.
    value: ${{ steps.run.outputs.status }}
  markdown:
    description: The path of a comparison's report.
    value: ${{ steps.run.outputs.markdown }}
runs:
  using: composite
  steps:
    - id: source
      shell: bash
      run: '"$GITHUB_ACTION_PATH/.ci/action" key'
    - id: cache
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/alcert
        key: alcert-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.key }}
    - if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: cargo install --locked --path "$GITHUB_ACTION_PATH" --root "$RUNNER_TEMP/alcert"
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/alcert
        key: ${{ steps.cache.outputs.cache-primary-key }}
    - id: run
      shell: bash
      run: '"$GITHUB_ACTION_PATH/.ci/action" run'
      env:
        DIRECTORY: ${{ inputs.directory }}
        DIFF: ${{ inputs.diff }}
        BASE: ${{ inputs.base }}
        STRICT: ${{ inputs.strict }}
        FLAGS: ${{ inputs.flags }}
