#!/bin/sh
# The packed app's `ordinate`. The command line runs on the app's own Electron, acting as Node.
self=$(readlink -f -- "$0")
here=${self%/*}
if [ -x "$here/ordinate-app" ]; then
  program=$here/ordinate-app
  app=$here/resources/app
else
  program=$here/../../MacOS/Ordinate
  app=$here/../app
fi

# A shortcut past the command line, for what plainly means the window: nothing, a worksheet, or a
# switch for Chromium.
if [ -n "$DISPLAY$WAYLAND_DISPLAY" ]; then
  case $1 in
    --help | --version) ;;
    '' | *.ord | --?*)
      unset ELECTRON_RUN_AS_NODE
      # Chromium refuses to start its sandbox as root.
      [ "$(id -u)" = 0 ] && exec "$program" --no-sandbox "$@"
      exec "$program" "$@"
      ;;
  esac
fi
ELECTRON_RUN_AS_NODE=1 exec "$program" "$app/dist/cli.js" "$@"
