appId: org.porewave.app
productName: Porewave
directories:
  output: release
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
publish: null
icon: assets/icons/icon.png
extraResources:
  - { from: dist/THIRD-PARTY-NOTICES.txt, to: THIRD-PARTY-NOTICES.txt }

# Both add-ons use Node-API, so the same binaries load in Electron. The kernel is built for the machine that packs it.
npmRebuild: false
asarUnpack:
  - '**/*.node'

files:
  - dist/main/**
  - dist/renderer/**
  - dist/kernel.node
  - assets/**
  - LICENSE
  - '!assets/icons'
  # Electron brings its own runtime.
  - '!**/node_modules/{node,node-bin-*,node-linux-*,node-darwin-*,node-win-*}{,/**}'
  - '!**/node_modules/better-sqlite3/{deps,src}{,/**}'
  - '!**/node_modules/better-sqlite3/prebuilds/!(*-${arch}.node)'
  - '!**/node_modules/dejavu-fonts-ttf/ttf/!(DejaVuSansCondensed.ttf|DejaVuSansCondensed-Bold.ttf)'
  - '!**/node_modules/{echarts,exceljs}/dist{,/**}'
  - '!**/node_modules/pdfmake/{build,fonts,src}{,/**}'
  - '!**/*.{map,d.ts,d.cts,d.mts}'

fileAssociations:
  - ext: porewave
    name: Porewave project
    description: Porewave project
    mimeType: application/x-porewave
    role: Editor

win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  # Windows registers the file association only for an installation for all users.
  perMachine: true

mac:
  target: dmg
  category: public.app-category.productivity

linux:
  target: AppImage
  category: Science
  executableName: porewave
