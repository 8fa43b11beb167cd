# This workflow has not been run yet. The first-run job's shell steps have been tried by hand, on Linux only.
name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      # The compiler that wrote proofbook.lock. Another one may give other error codes or output.
      - name: Install Rust
        run: |
          rustup toolchain install 1.95.0 --profile default
          rustup default 1.95.0
      - run: npm test
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results
          path: test-results
          if-no-files-found: ignore

  # The commands that the README gives a new user.
  first-run:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      # The runner stops the server when the job ends.
      - name: Build and serve the book
        timeout-minutes: 15
        run: |
          log="$RUNNER_TEMP/start.log"
          npm start > "$log" 2>&1 &
          server=$!
          trap 'cat "$log"' EXIT
          until url=$(grep -o 'http://127\.0\.0\.1:[0-9]*/' "$log"); do
            kill -0 "$server" # Fails the step if npm has ended.
            sleep 1
          done
          curl --fail --silent --show-error "$url" > "$RUNNER_TEMP/home.html"
          grep -q '<title>Traits in Practice</title>' "$RUNNER_TEMP/home.html"
      - name: Install the command
        run: |
          npm pack
          npm install --global ./proofbook-*.tgz
      - name: Start a course
        working-directory: ${{ runner.temp }}
        run: |
          proofbook init my-course
          proofbook check my-course
          proofbook build my-course
          test -s my-course/dist/index.html
