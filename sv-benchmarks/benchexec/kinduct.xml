<?xml version="1.0"?>
<!-- Copy this file beside a folder sv-benchmarks that holds the sets and properties/. -->
<benchmark tool="kinduct_benchexec.kinduct" timelimit="15 min" hardtimelimit="16 min" memlimit="15 GB" cpuCores="4">
  <resultfiles>**/witness.yml</resultfiles>
  <option name="--witness">witness.yml</option>

  <rundefinition name="unreach-call">
    <propertyfile>sv-benchmarks/properties/unreach-call.prp</propertyfile>
    <tasks name="Arrays"><includesfile>sv-benchmarks/Arrays.set</includesfile></tasks>
    <tasks name="BitVectors"><includesfile>sv-benchmarks/BitVectors.set</includesfile></tasks>
    <tasks name="ControlFlow"><includesfile>sv-benchmarks/ControlFlow.set</includesfile></tasks>
    <tasks name="ECA"><includesfile>sv-benchmarks/ECA.set</includesfile></tasks>
    <tasks name="Floats"><includesfile>sv-benchmarks/Floats.set</includesfile></tasks>
    <tasks name="Hardware"><includesfile>sv-benchmarks/Hardware.set</includesfile></tasks>
    <tasks name="Heap"><includesfile>sv-benchmarks/Heap.set</includesfile></tasks>
    <tasks name="Loops"><includesfile>sv-benchmarks/Loops.set</includesfile></tasks>
    <tasks name="ProductLines"><includesfile>sv-benchmarks/ProductLines.set</includesfile></tasks>
    <tasks name="Recursive"><includesfile>sv-benchmarks/Recursive.set</includesfile></tasks>
    <tasks name="Sequentialized"><includesfile>sv-benchmarks/Sequentialized.set</includesfile></tasks>
  </rundefinition>

  <rundefinition name="valid-memsafety">
    <propertyfile>sv-benchmarks/properties/valid-memsafety.prp</propertyfile>
    <tasks name="MemSafety"><includesfile>sv-benchmarks/MemSafety.set</includesfile></tasks>
  </rundefinition>

  <rundefinition name="valid-memcleanup">
    <propertyfile>sv-benchmarks/properties/valid-memcleanup.prp</propertyfile>
    <tasks name="MemSafety"><includesfile>sv-benchmarks/MemSafety.set</includesfile></tasks>
  </rundefinition>

  <rundefinition name="no-overflow">
    <propertyfile>sv-benchmarks/properties/no-overflow.prp</propertyfile>
    <tasks name="NoOverflows"><includesfile>sv-benchmarks/NoOverflows.set</includesfile></tasks>
  </rundefinition>

  <rundefinition name="termination">
    <propertyfile>sv-benchmarks/properties/termination.prp</propertyfile>
    <tasks name="Termination"><includesfile>sv-benchmarks/Termination.set</includesfile></tasks>
  </rundefinition>
</benchmark>
