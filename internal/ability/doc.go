// Package ability declares what a method may ask of one family of problems,
// beyond the public interfaces of package models. The arithmetic stays in the
// family's own kernel; a method sees only these interfaces and plain values.
//
// They are internal so that a kernel can be reshaped without breaking anybody's
// program. There is a file for each family.
package ability
