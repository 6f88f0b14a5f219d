name: CI

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # Each script in .ci/jobs becomes a job of its own.
  list:
    runs-on: ubuntu-latest
    outputs:
      jobs: ${{ steps.list.outputs.jobs }}
    steps:
      - uses: actions/checkout@v4
      - id: list
        run: echo "jobs=$(find .ci/jobs -type f -printf '%f\n' | jq --raw-input . | jq --slurp --compact-output .)" >>"$GITHUB_OUTPUT"

  check:
    needs: list
    name: ${{ matrix.job }}
    strategy:
      fail-fast: false
      matrix:
        job: ${{ fromJSON(needs.list.outputs.jobs) }}
    runs-on: ubuntu-latest
    # Debian's compiler builds `core` for the targets that rustup has none for.
    container: rust:bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: Swatinem/rust-cache@v2
        with:
          key: ${{ matrix.job }}
          workspaces: |
            .
            bench
            examples/firmware
            examples/recipes
      - run: .ci/run ${{ matrix.job }}

  # Every fault on every chip, mode and bus.
  thorough:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 360
    steps:
      - uses: actions/checkout@v4
      - uses: Swatinem/rust-cache@v2
      - run: cargo test
        env:
          THOROUGH: 1
