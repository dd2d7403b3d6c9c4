package datasets

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"time"
)

// busyError is a server's answer that it wants to be asked later.
type busyError struct {
	status int
	header http.Header
}

func (e busyError) Error() string {
	return fmt.Sprintf("the server answered %d %s", e.status, http.StatusText(e.status))
}

// pause is what Retry-After asks for, in seconds or as a date. Without it, the pause doubles with each try.
func (e busyError) pause(tries int) time.Duration {
	asked := e.header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(asked, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if date, err := http.ParseTime(asked); err == nil {
		return max(time.Until(date), 0)
	}
	return time.Second << tries
}

// downloadPatiently tries again while the server is busy, and no pause is longer than the timeout.
func (f Fetcher) downloadPatiently(ctx context.Context, address string, file File) ([]byte, error) {
	const mostTries = 6
	for tries := 1; ; tries++ {
		data, err := f.download(ctx, address, file)
		busy, isBusy := errors.AsType[busyError](err)
		if !isBusy {
			return data, err
		}
		pause := busy.pause(tries)
		switch {
		case tries == mostTries:
			return nil, fmt.Errorf("%w, %d times; try later, and the same command goes on from here", busy, tries)
		case pause > f.Timeout:
			return nil, fmt.Errorf("%w, and the next try is due in %v; try then, or give a longer --timeout",
				busy, pause.Round(time.Second))
		}
		f.Waiting(pause)
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return nil, f.explain(ctx.Err())
		}
	}
}
