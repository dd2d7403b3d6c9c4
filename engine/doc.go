// Package engine runs one search: its steps, parameters, history and control.
// It knows nothing of terminals, of files, or of any particular method.
//
// There are three ways in, from the smallest:
//
//   - Solve runs a Spec to its end.
//   - A Run is moved step by step, forwards and back, by its caller.
//   - Live moves runs on a goroutine of its own, takes commands and sends frames.
//
// A method is a Definition and a Method, and works through a Search.
//
// A run is a pure function of its Spec. Speed, pausing and watching change
// nothing, which is what lets it go back: to a checkpoint, and on from there.
package engine
