// Package instances reads, writes and generates instances, and knows the
// public benchmarks and their best values.
//
// [Load] takes what a user types: a path, "-" or a name. The layout of a file is
// recognised by its content. Whatever had to be assumed is told in
// [Loaded.Notes], and a file that can be read in several ways gives an
// [AmbiguousError] in place of a guess.
package instances
