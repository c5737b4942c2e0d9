<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.lockstep_markov.Lockstep</id>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <name>Lockstep</name>
  <summary>Couple two Markov chains at the least cost</summary>
  <description>
    <p>
      A coupling runs two Markov chains together, while each keeps its own probabilities. It measures how unlike two
      chains are, matches their states, and bounds how fast one chain mixes. Lockstep finds the best Markovian
      coupling, shows each step, and proves the answer.
    </p>
    <p>It has a course on coupling with exercises, and reads matrices, graphs, panels and time series.</p>
  </description>
  <launchable type="desktop-id">lockstep.desktop</launchable>
  <provides>
    <binary>lockstep</binary>
    <binary>lockstep-cli</binary>
    <mediatype>application/x-lockstep-project</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
