package filelock

import (
	"math"
	"os"

	"golang.org/x/sys/windows"
)

// HeldByAnother tries to lock the file until it is closed. Locks here keep
// readers out too, so it locks a byte far past the end.
func HeldByAnother(file *os.File) bool {
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	farByte := &windows.Overlapped{OffsetHigh: math.MaxInt32}
	return windows.LockFileEx(windows.Handle(file.Fd()), flags, 0, 1, 0, farByte) == windows.ERROR_LOCK_VIOLATION
}
