// Package project has only tests: those of the repository as a whole. They hold
// the direction of imports, the exported API, the stored formats, the examples,
// and the commands that the docs show.
package project
