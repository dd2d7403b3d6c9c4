// Package filelock keeps two processes from writing in one place. A lock ends with its process, however that ends.
package filelock
