//go:build unix

package journal

import (
	"os"
	"syscall"
)

// lockedByAnother tries to lock the file until it is closed. Some network file
// systems have no locks; there the file is taken to be free.
func lockedByAnother(file *os.File) bool {
	return syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) == syscall.EWOULDBLOCK
}
