<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-ordinate">
    <comment>Ordinate worksheet</comment>
    <sub-class-of type="text/plain"/>
    <icon name="ordinate"/>
    <glob pattern="*.ord"/>
  </mime-type>
</mime-info>
