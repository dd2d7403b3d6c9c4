package datasets

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"time"

	"tabuloom/internal/store/atomicfile"
)

// GitHub is the address under which every File's Origin is served.
const GitHub = "https://raw.githubusercontent.com"

// Fetcher downloads sets.
type Fetcher struct {
	From    string        // GitHub, or a mirror with the same paths
	Into    string        // each set gets a folder in this one
	Timeout time.Duration // for each file
	// Progress is told of each file that is in place, and how many of the set's now are.
	Progress func(done int, file File)
	// Waiting is told of each pause that a busy server asks for.
	Waiting func(pause time.Duration)
}

// Fetch downloads those of the set's files that are not there and whole, and
// returns their count. A file gets its name only after its sum was checked, so a
// fetch that fails can be run again, and goes on where it stopped.
func (f Fetcher) Fetch(ctx context.Context, set Set) (downloaded int, err error) {
	for i, file := range set.Files {
		path := filepath.Join(f.Into, set.Name, file.Name)
		if present, _ := os.ReadFile(path); sum(present) != file.SHA256 {
			if err := f.fetchFile(ctx, file, path); err != nil {
				return downloaded, err
			}
			downloaded++
		}
		f.Progress(i+1, file)
	}
	return downloaded, nil
}

func (f Fetcher) fetchFile(ctx context.Context, file File, path string) error {
	address := file.Address(f.From)
	data, err := f.downloadPatiently(ctx, address, file)
	if err != nil {
		return fmt.Errorf("cannot download %s from %s: %w", file.Name, address, err)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(path, true, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func (f Fetcher) download(ctx context.Context, address string, file File) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, f.Timeout)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, f.explain(err)
	}
	defer response.Body.Close()
	if response.StatusCode == http.StatusTooManyRequests || response.StatusCode == http.StatusServiceUnavailable {
		return nil, busyError{response.StatusCode, response.Header}
	}
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("the server answered %d %s; try later, or put a copy of the file under $TABULOOM_DATA",
			response.StatusCode, http.StatusText(response.StatusCode))
	}
	data, err := io.ReadAll(io.LimitReader(response.Body, file.Size+1))
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, fmt.Errorf("it was cut short after %d of %d bytes; try again", len(data), file.Size)
	case err != nil:
		return nil, f.explain(err)
	case sum(data) != file.SHA256:
		return nil, errors.New("its SHA-256 is not the expected one, so it was discarded; " +
			"try again, from another network if a proxy may have changed it")
	}
	return data, nil
}

func (f Fetcher) explain(err error) error {
	if failure, ok := errors.AsType[*url.Error](err); ok {
		err = failure.Err // the address is told already
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("it timed out after %v; try again, or give a longer --timeout", f.Timeout)
	case errors.Is(err, context.Canceled):
		return errors.New("it was interrupted; the same command goes on from here")
	}
	return fmt.Errorf("%w; check the connection, and HTTPS_PROXY if you need a proxy", err)
}

func sum(data []byte) string {
	digest := sha256.Sum256(data)
	return hex.EncodeToString(digest[:])
}
