// Readmegif makes the README's picture: it drives the real workbench without a
// terminal, and films it. Run it in the repository's top folder:
//
//	go run ./tui/internal/readmegif [FILE]
package main

import (
	"bytes"
	"cmp"
	"flag"
	"fmt"
	"io"
	"log"

	"tabuloom/internal/export/film"
	"tabuloom/internal/store/atomicfile"
)

const (
	columns, rows = 120, 34
	mostBytes     = 2_000_000
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	if err := write(cmp.Or(flag.Arg(0), "docs/tabuloom.gif")); err != nil {
		log.Fatal(err)
	}
}

func write(path string) error {
	shots, err := shoot()
	if err != nil {
		return err
	}
	c, err := newCamera()
	if err != nil {
		return err
	}
	for _, s := range shots {
		if err := c.learn(s.screen); err != nil {
			return err
		}
	}
	reel := film.New(c.palette())
	for _, s := range shots {
		reel.Add(c.picture(s.screen), s.hundredths)
	}
	var gif bytes.Buffer
	if err := reel.Encode(&gif); err != nil {
		return err
	}
	if gif.Len() > mostBytes {
		return fmt.Errorf("the picture has %d bytes, over the %d that a README should load: shorten the script", gif.Len(), mostBytes)
	}
	log.Printf("%s: %d frames, %d bytes", path, len(shots), gif.Len())
	return atomicfile.Write(path, true, func(w io.Writer) error {
		_, err := gif.WriteTo(w)
		return err
	})
}
