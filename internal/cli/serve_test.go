package cli

import (
	"bufio"
	"context"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestServeInvitesOnLoopbackAndKeepsItsCodeAndKey(t *testing.T) {
	folder := t.TempDir()
	invitation := func() string {
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		printed, out := io.Pipe()
		exit := make(chan int, 1)
		go func() {
			defer out.Close()
			exit <- Run(ctx, []string{"serve", "--listen", "0", "--dir", folder}, nil, out, out)
		}()
		var all strings.Builder
		for lines := bufio.NewScanner(printed); lines.Scan(); {
			all.WriteString(lines.Text() + "\n")
			if strings.Contains(lines.Text(), "ctrl+c") {
				stop()
			}
		}
		if code := <-exit; code != 0 {
			t.Errorf("exit code %d after\n%s", code, &all)
		}
		return all.String()
	}
	wanted := regexp.MustCompile(`ssh -p \d+ NAME@127.0.0.1\n\n(Class code +\w{4}-\w{4}\nHost key +SHA256:\S+)`)
	first, second := wanted.FindStringSubmatch(invitation()), wanted.FindStringSubmatch(invitation())
	if first == nil || second == nil || first[1] != second[1] {
		t.Errorf("first %q, then %q", first, second)
	}
	for typed, want := range map[string]string{"": "127.0.0.1:2222", "80": "127.0.0.1:80", ":22": ":22", "::1": "[::1]:2222"} {
		if got := listenAddress(typed); got != want {
			t.Errorf("--listen %q is %q", typed, got)
		}
	}
}

func TestServeRefusesAFaultyLessonBeforeItListens(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "own.lesson")
	const faulty = "tabuloom lesson 2\ntitle: Own\n# A\ninstance: nowhere\nmethod: anneal\nText\n"
	if err := os.WriteFile(path, []byte(faulty), 0o666); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	code := Run(t.Context(), []string{"serve", "--listen", "0", "--dir", folder, "--lesson", path}, nil, &out, &out)
	if code != 2 || !strings.Contains(out.String(), "own.lesson:4") {
		t.Errorf("exit code %d after\n%s", code, &out)
	}
}
