package app

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
	"sync/atomic"
	"time"
)

// pipe is an output whose reader cannot keep a command from writing its files:
// not by leaving, as head does, nor by taking no more once the process must end.
type pipe struct {
	file     *os.File
	patience context.Context
	stuck    atomic.Bool
}

// output leaves terminals and files as they are, where a failed write is a fault.
func output(patience context.Context, file *os.File) io.Writer {
	if info, err := file.Stat(); err != nil || info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) == 0 {
		return file
	}
	return &pipe{file: file, patience: patience}
}

var errStuck = errors.New("the output was cut short: nothing was reading it")

func (p *pipe) Write(data []byte) (written int, err error) {
	const chunkBytes = 16 << 10 // a slow reader still takes one within lastWait
	for chunk := range slices.Chunk(data, chunkBytes) {
		if p.stuck.Load() || !p.offer(slices.Clone(chunk)) {
			p.stuck.Store(true)
			return written, errStuck
		}
		written += len(chunk)
	}
	return written, nil
}

// offer reports whether the reader has taken the chunk, or has left.
func (p *pipe) offer(chunk []byte) bool {
	const lastWait = 2 * time.Second
	done := make(chan struct{})
	go func() {
		_, _ = p.file.Write(chunk)
		close(done)
	}()
	select {
	case <-done:
		return true
	case <-p.patience.Done():
	}
	select {
	case <-done:
		return true
	case <-time.After(lastWait):
		return false
	}
}
