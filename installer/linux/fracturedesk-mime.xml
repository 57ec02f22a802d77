<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-fracturedesk">
    <comment>Fracture Desk project</comment>
    <sub-class-of type="text/plain"/>
    <icon name="fracturedesk"/>
    <glob pattern="*.fdesk"/>
  </mime-type>
</mime-info>
