# Builds and tests the wheel and the npm packages of each platform. It publishes nothing.
name: packages

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    name: ${{ matrix.platform }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x64, runner: ubuntu-24.04 }
          - { platform: linux-arm64, runner: ubuntu-24.04-arm }
          - { platform: darwin-x64, runner: macos-15-intel }
          - { platform: darwin-arm64, runner: macos-15 }
          - { platform: win32-x64, runner: windows-2025 }
    defaults:
      run:
        shell: bash
    env:
      RUSTUP_TOOLCHAIN: "1.95"
    steps:
      - name: Keep line ends as they are committed
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - name: Install Rust
        run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - name: Build the packages
        run: python packaging/build --portable target/packages
      - name: Install and use them
        run: python -m unittest discover --start-directory tests/packages
        env:
          AWB_PACKAGES: target/packages
      - uses: actions/upload-artifact@v4
        with:
          name: awb-${{ matrix.platform }}
          path: target/packages
          if-no-files-found: error

  # Each build has made a launcher for its own platform. This one serves them all.
  launcher:
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v5
        with:
          pattern: awb-*
          path: target/artifacts
      - name: Gather the packages
        run: |
          mkdir target/packages
          cp target/artifacts/*/*.whl target/artifacts/*/awb-[a-z]*.tgz target/packages
          packaging/build --launcher-only target/packages
      - uses: actions/upload-artifact@v4
        with:
          name: all-platforms
          path: target/packages
          if-no-files-found: error
