<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-lockstep-project">
    <comment>Lockstep project</comment>
    <sub-class-of type="application/json"/>
    <icon name="lockstep"/>
    <glob pattern="*.lockstep"/>
  </mime-type>
</mime-info>
