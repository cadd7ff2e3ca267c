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

electronFuses:
  # Each run and each command is this executable started as Node. A utility process cannot stand in: it has no pipe
  # for the solver to block on, and needs Chromium and so a display.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # The window keeps no cookies, and the key would make macOS and Linux ask for the keychain.
  enableCookieEncryption: false
  # Changing a fuse breaks the signature without which Apple silicon starts nothing.
  resetAdHocDarwinSignature: true

files:
  - dist/main/**
  - dist/renderer/**
  - dist/kernel.node
  - assets/examples/**
  - LICENSE
  # Electron brings its own runtime, and nothing is compiled.
  - '!**/node_modules/{node,node-addon-api,node-bin-*,node-linux-*,node-darwin-*,node-win-*}{,/**}'
  - '!**/node_modules/better-sqlite3/{deps,src}{,/**}'
  - '!**/node_modules/better-sqlite3/lib/*-{x64,arm64}.js'
  - '!**/node_modules/better-sqlite3/prebuilds/!(${platform}-${arch}.node)'
  - '!**/node_modules/dejavu-fonts-ttf/{fontconfig/**,*.txt,AUTHORS,BUGS,NEWS}'
  - '!**/node_modules/dejavu-fonts-ttf/ttf/!(DejaVuSansCondensed.ttf|DejaVuSansCondensed-Bold.ttf)'
  # Sources, tools and builds for browsers. The licences are among the notices.
  - '!**/node_modules/**/{*.map,*.md,*.ts,*.cts,*.mts,*.min.js,*.browser.*,*.standalone.js,LICENSE*}'
  - '!**/node_modules/pdfmake/{build,fonts,src,standard-fonts,js/browser-extensions,build-vfs.js}{,/**}'
  - '!**/node_modules/pdfkit/**/*.mjs'
  - '!**/node_modules/fontkit/{dist/browser,src}{,/**}'
  - '!**/node_modules/fflate/{esm,umd,lib/browser.cjs}{,/**}'
  - '!**/node_modules/brotli/{build,compress.js,index.js}{,/**}'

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
  syncDesktopName: true
appImage:
  # By default its menu entry turns the sandbox off on every system.
  executableArgs: []
