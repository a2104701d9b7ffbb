# `npm run dist` adds the Electron to pack and the output folder.
appId: app.ordinate.Ordinate
productName: Ordinate
copyright: Copyright © 2026 The Ordinate contributors
directories:
  buildResources: packaging
icon: packaging/icon.png
artifactName: ordinate-${version}-${os}-${arch}.${ext}
afterPack: scripts/support/after-pack.js
publish: null

# Compilers, the dynamic loader and child processes need real files.
asar: false
# The native modules come prebuilt, against the stable Node-API.
npmRebuild: false
files:
  - dist
  - '!dist/types'
  - docs
  - examples
  - templates
  - packaging/icon.png
  - LICENSE
  - '!node_modules/koffi/{doc,lib,vendor}'
  - '!node_modules/dejavu-fonts-ttf/ttf/!(DejaVuSans).ttf'
extraMetadata:
  desktopName: ordinate.desktop
  # A deb must name a home page.
  homepage: file:///opt/Ordinate/resources/app/docs/install.md

fileAssociations:
  - ext: ord
    name: Ordinate worksheet
    description: Ordinate worksheet
    mimeType: text/x-ordinate
    role: Editor

linux:
  target: [AppImage, deb]
  executableName: ordinate
  category: Science;Math
  synopsis: Formula workbench
  maintainer: The Ordinate contributors
deb:
  recommends: [gcc, libc6-dev]

mac:
  target: dmg
  category: public.app-category.education

win:
  target: nsis
nsis:
  oneClick: false
  # File associations need it.
  perMachine: true
  allowToChangeInstallationDirectory: true
