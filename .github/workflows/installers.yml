# Builds and tests an installer on each system. This workflow has not been run yet.
name: Installers
on:
  workflow_dispatch:
  push:
    tags: ['v*']
permissions:
  contents: read
jobs:
  packing:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm run check:release
  installer:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, program: release/linux-unpacked/porewave, display: xvfb-run }
          - { os: windows-latest, program: release/win-unpacked/Porewave.exe }
          - { os: macos-latest, program: release/mac-arm64/Porewave.app/Contents/MacOS/Porewave }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm run build
      - name: Fetch Electron, so that the window's tests drive it
        run: node node_modules/electron/install.js
      - name: Allow Chromium's sandbox
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: ${{ matrix.display }} npm test
      - run: npm run package
      - name: Solve and report with the packed program
        env:
          PROGRAM: ${{ matrix.display }} ${{ matrix.program }}
        run: |
          $PROGRAM verify terzaghi mandel
          $PROGRAM run assets/examples/column.json
          $PROGRAM export column.porewave 1 --xlsx column.xlsx
          $PROGRAM report column.porewave 1 --out column.pdf
          $PROGRAM report column.porewave 1 --out column.docx
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
