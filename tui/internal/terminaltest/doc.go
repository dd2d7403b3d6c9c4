// Package terminaltest has the tests that drive the built program in a real
// pseudo-terminal. It has no code of its own.
package terminaltest
