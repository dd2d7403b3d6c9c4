package project

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

func pages(t *testing.T) []string {
	paths, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no docs: %v", err)
	}
	return append(paths, filepath.Join(root, "README.md"))
}

func read(t *testing.T, path string) string {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

// blocks returns a page's fenced blocks of one language.
func blocks(t *testing.T, path, language string) (found []string) {
	for _, match := range regexp.MustCompile("(?ms)^ *```"+language+"\n(.*?)^ *```").FindAllStringSubmatch(read(t, path), -1) {
		found = append(found, match[1])
	}
	return found
}

// A page's sh blocks run in order, in an empty folder and without public data.
// Commands that need a terminal, data or minutes stand in console blocks, which
// the command line's own tests parse.
func TestTheCommandsInTheDocsWork(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the docs' commands are for a POSIX shell")
	}
	programs := t.TempDir()
	if output, err := exec.Command("go", "build", "-o", programs+"/", root).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for _, page := range pages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			home := t.TempDir()
			for _, block := range blocks(t, page, "sh") {
				script := exec.Command("sh", "-ec", block)
				script.Dir, script.Env = home, []string{"HOME=" + home, "PATH=" + programs + ":" + os.Getenv("PATH")}
				if output, err := script.CombinedOutput(); err != nil {
					t.Errorf("%s%v\n%s", block, err, output)
				}
			}
		})
	}
}

func TestLinksLeadSomewhereAndTheREADMEListsEveryPage(t *testing.T) {
	readme := read(t, filepath.Join(root, "README.md"))
	for _, page := range pages(t) {
		for _, link := range regexp.MustCompile(`\]\(([^)#:]+)[)#]`).FindAllStringSubmatch(read(t, page), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s links to %s, which is not there", page, link[1])
			}
		}
		if name := filepath.Base(page); name != "README.md" && !strings.Contains(readme, "(docs/"+name+")") {
			t.Errorf("the README does not list %s", name)
		}
	}
}
