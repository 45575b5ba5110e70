name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    # As root on Debian, the script installs the browsers itself.
    container: rust:1-bookworm
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: rustup component add rustfmt clippy
      - run: .ci/run
        env:
          # Firefox refuses to run as root in another user's home.
          HOME: /root
