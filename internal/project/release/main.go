// Release builds an archive for each system and processor into dist, with their
// checksums. Run it at the top of the repository:
//
//	go run ./internal/project/release VERSION
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 || !regexp.MustCompile(`^[0-9A-Za-z][0-9A-Za-z.+-]*$`).MatchString(os.Args[1]) {
		log.Fatal("give one version, as in: go run ./internal/project/release v1.0.0")
	}
	if err := release(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func release(version string) error {
	if err := os.MkdirAll("dist", 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, processor := range []string{"amd64", "arm64"} {
			name, content, err := archive(version, system, processor)
			if err == nil {
				err = os.WriteFile(filepath.Join("dist", name), content, 0o666)
			}
			if err != nil {
				return fmt.Errorf("%s/%s: %w", system, processor, err)
			}
			fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(content), name)
			log.Print(filepath.Join("dist", name))
		}
	}
	return os.WriteFile(filepath.Join("dist", "SHA256SUMS"), sums.Bytes(), 0o666)
}

func archive(version, system, processor string) (name string, content []byte, err error) {
	folder, err := os.MkdirTemp("", "tabuloom")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(folder)
	// Given a folder, go build names the binary as the system needs.
	linking := "-s -w -X tabuloom/internal/cli.release=" + version
	build := exec.Command("go", "build", "-trimpath", "-ldflags", linking, "-o", folder+string(filepath.Separator), ".")
	build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor), os.Stderr
	if err := errors.Join(build.Run(), copyInto(folder, "README.md"), copyInto(folder, "LICENSE")); err != nil {
		return "", nil, err
	}
	pack, extension := packTar, ".tar.gz"
	if system == "windows" {
		pack, extension = packZip, ".zip"
	}
	var packed bytes.Buffer
	err = pack(&packed, folder)
	return fmt.Sprintf("tabuloom_%s_%s_%s%s", version, system, processor, extension), packed.Bytes(), err
}

func copyInto(folder, name string) error {
	content, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, name), content, 0o644)
}

func packZip(w io.Writer, folder string) error {
	archive := zip.NewWriter(w)
	return errors.Join(archive.AddFS(os.DirFS(folder)), archive.Close())
}

func packTar(w io.Writer, folder string) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	return errors.Join(archive.AddFS(os.DirFS(folder)), archive.Close(), compressed.Close())
}
