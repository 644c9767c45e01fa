"""BenchExec loads a tool-info module from outside its own tree only if it is in a package."""
