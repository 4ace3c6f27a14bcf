<?xml version="1.0" encoding="UTF-8"?>
<!-- 3.1, 3.1-preview2, 3.1-LTS -->
<versionSchemeDefinition>
  <qualifierDefinition name="preview"/>
  <qualifierDefinition name=""/>
  <qualifierDefinition name="LTS" caseSensitive="true"/>
  <numberComponent name="generation"/>
  <numberComponent name="update" optional="true"/>
  <subComponent name="edition" optional="true">
    <stringComponent name="label"/>
    <numberComponent name="drop" prefix="" optional="true"/>
  </subComponent>
</versionSchemeDefinition>
