// Tabuloom is a terminal workbench for local search on scheduling problems.
package main

import "tabuloom/tui/app"

func main() { app.Main() }
