//go:build unix

package filelock

import (
	"os"
	"syscall"
)

// HeldByAnother tries to lock the file until it is closed. Some network file
// systems have no locks; there the file is taken to be free.
func HeldByAnother(file *os.File) bool {
	return syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) == syscall.EWOULDBLOCK
}
