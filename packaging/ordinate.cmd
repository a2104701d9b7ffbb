@echo off
rem The packed app's command line, which runs on its own Electron acting as Node.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\..\Ordinate.exe" "%~dp0..\app\dist\cli.js" %*
