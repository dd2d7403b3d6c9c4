package datasets

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

// busyFor answers 429 some times, and then serves the file.
func busyFor(times int32, retryAfter string) http.HandlerFunc {
	var asked atomic.Int32
	return func(w http.ResponseWriter, _ *http.Request) {
		if asked.Add(1) > times {
			fmt.Fprint(w, content)
			return
		}
		w.Header().Set("Retry-After", retryAfter)
		w.WriteHeader(http.StatusTooManyRequests)
	}
}

func TestFetchWaitsForABusyServerWithinBounds(t *testing.T) {
	if downloaded, _, err := fetchFrom(t, t.TempDir(), time.Minute, busyFor(5, "0")); err != nil || downloaded != 2 {
		t.Errorf("downloaded %d: %v", downloaded, err)
	}
	for want, handler := range map[string]http.HandlerFunc{"6 times": busyFor(6, "0"), "due in 1h0m0s": busyFor(1, "3600")} {
		if _, files, err := fetchFrom(t, t.TempDir(), time.Minute, handler); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v and %q, want %s", err, files, want)
		}
	}
}

func TestThePauseIsWhatTheServerAsks(t *testing.T) {
	for asked, want := range map[string]time.Duration{
		"7": 7 * time.Second, "": 8 * time.Second, "-1": 8 * time.Second, "Mon, 02 Jan 2006 15:04:05 GMT": 0,
		time.Now().Add(100 * time.Hour).UTC().Format(http.TimeFormat): 100 * time.Hour,
	} {
		got := busyError{header: http.Header{"Retry-After": {asked}}}.pause(3)
		if got > want || got < want*99/100 {
			t.Errorf("Retry-After %q gives %v, want %v", asked, got, want)
		}
	}
}

func TestAPauseCanBeInterrupted(t *testing.T) {
	server := httptest.NewServer(busyFor(1, "3000"))
	defer server.Close()
	ctx, cancel := context.WithCancel(t.Context())
	fetcher := Fetcher{From: server.URL, Into: t.TempDir(), Timeout: time.Hour, Waiting: func(time.Duration) { cancel() }}
	if _, err := fetcher.Fetch(ctx, Sets()[0]); err == nil || !strings.Contains(err.Error(), "interrupted") {
		t.Errorf("got %v", err)
	}
}
