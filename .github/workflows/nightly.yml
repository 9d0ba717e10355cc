name: nightly

on:
  schedule:
    - cron: "23 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - run: cargo build --release --locked
      - uses: actions/upload-artifact@v7
        with: { name: funcheck, path: target/release/funcheck }

  shard:
    needs: build
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4, 5, 6, 7, 8]
    steps:
      - uses: actions/download-artifact@v8
        with: { name: funcheck }
      - run: chmod +x funcheck
      - run: ./funcheck fuzz --seed ${{ github.run_id }} --time 30m --shard ${{ matrix.shard }}/${{ strategy.job-total }} --out out
      - uses: actions/upload-artifact@v7
        if: always()
        with: { name: "shard-${{ matrix.shard }}", path: out }

  report:
    needs: [build, shard]
    if: always() && needs.build.result == 'success'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v8
        with: { name: funcheck }
      - uses: actions/download-artifact@v8
        with: { pattern: "shard-*", path: shards }
      # A lone shard is unpacked without its folder, and `report` reads either layout.
      - run: chmod +x funcheck && ./funcheck report shards --out report
      - if: always()
        run: cat report/summary.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        if: always()
        with: { name: report, path: report }

  cargo-fuzz:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        target: [differential, soundness, parsers, suites]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/cache/restore@v5
        with:
          path: fuzz/corpus
          key: corpus-${{ matrix.target }}-${{ github.run_id }}
          restore-keys: corpus-${{ matrix.target }}-
      - run: make nightly
        env: { TARGETS: "${{ matrix.target }}", TARGET_SECONDS: 1800, CAMPAIGN_TIME: 0 }
      - uses: actions/cache/save@v5
        if: always()
        with:
          path: fuzz/corpus
          key: corpus-${{ matrix.target }}-${{ github.run_id }}
      - uses: actions/upload-artifact@v7
        if: failure()
        with: { name: "crashes-${{ matrix.target }}", path: fuzz/artifacts }
