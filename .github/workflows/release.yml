name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: macos-15-intel, target: x86_64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - run: .ci/wheel
      - name: Pack the archive
        env: { TARGET: "${{ matrix.target }}" }
        run: |
          name=funcheck-$TARGET
          mkdir "$name" dist
          cp README.md LICENSE "$name"
          cp target/wheels/*.whl dist
          if [ "$RUNNER_OS" = Windows ]; then
            cp "target/$TARGET/release/funcheck.exe" "$name"
            7z a "dist/$name.zip" "$name"
          else
            cp "target/$TARGET/release/funcheck" "$name"
            tar czf "dist/$name.tar.gz" "$name"
          fi
      - uses: actions/upload-artifact@v7
        with: { name: "dist-${{ matrix.target }}", path: dist }

  release:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with: { pattern: "dist-*", path: dist, merge-multiple: true }
      - run: sha256sum funcheck* >SHA256SUMS
        working-directory: dist
      - uses: actions/upload-artifact@v7
        with: { name: release, path: dist }
      - name: Draft the release
        if: github.ref_type == 'tag'
        env: { GH_TOKEN: "${{ github.token }}", GH_REPO: "${{ github.repository }}" }
        run: gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --generate-notes
