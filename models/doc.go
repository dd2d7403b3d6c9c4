// Package models says what a scheduling problem is: instances, objectives,
// sequences, schedules and moves, and the interfaces through which a method
// uses a problem. It knows nothing of searching or of files.
//
// Jobs, machines and positions count from 0 here, and from 1 wherever a person
// sees them. Times, weights and values are integers: decimal input is scaled
// exactly, and Decimal turns it back.
package models
