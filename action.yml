name: audit gate
description: Fail on sorry, custom axioms and native evaluation in Lean sources, without a build.
branding:
  icon: shield
  color: blue

inputs:
  paths:
    description: Files or folders to gate, one a line. By default, what audit.yaml names, or all.
    default: ""
  base:
    description: >-
      Fail only on what was added since this commit or branch. By default, the base of the pull
      request or merge queue entry. Empty gates everything.
    default: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha }}
  kernel:
    description: >-
      Set to `true`, after a step with leanprover/lean-action, to add the kernel's verdict on that
      build. This executes the project's code.
    default: "false"
  sarif:
    description: Also write SARIF to this file.
    default: ""
  working-directory:
    description: The folder to run in.
    default: .

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v6
      with:
        python-version: "3.12"
        update-environment: false

    - name: Install audit
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      # Without -I, a venv.py or pip.py in the audited checkout would be run.
      run: |
        "$PYTHON" -I -m venv "$RUNNER_TEMP/audit"
        "$RUNNER_TEMP/audit/bin/python" -I -m pip install --quiet "$GITHUB_ACTION_PATH"

    - name: Gate
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      # An expression inside the script would let an input, such as a branch name, run as shell.
      env:
        GATE_PATHS: ${{ inputs.paths }}
        GATE_BASE: ${{ inputs.base }}
        GATE_KERNEL: ${{ inputs.kernel }}
        GATE_SARIF: ${{ inputs.sarif }}
      run: |
        arguments=(--format github)
        if [[ -n $GATE_BASE ]]; then arguments+=("--base=$GATE_BASE"); fi
        if [[ -n $GATE_SARIF ]]; then arguments+=("--sarif=$GATE_SARIF"); fi
        case $GATE_KERNEL in
          true) arguments+=(--kernel) ;;
          false | "") ;;
          *) echo "::error::The input 'kernel' must be true or false."; exit 2 ;;
        esac
        arguments+=(--)
        while read -r path; do
          if [[ -n $path ]]; then arguments+=("$path"); fi
        done <<< "$GATE_PATHS"
        "$RUNNER_TEMP/audit/bin/audit" gate "${arguments[@]}"
