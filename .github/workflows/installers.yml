# Builds and tests an installer on each system. This workflow has not been run yet.
name: Installers
on:
  workflow_dispatch:
  push:
    tags: ['v*']
permissions:
  contents: read
jobs:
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
      - name: Verify with the packed program
        run: ${{ matrix.display }} ${{ matrix.program }} verify terzaghi mandel
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
