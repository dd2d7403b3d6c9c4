package server_test

import (
	"bytes"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/pkg/sftp"

	"tabuloom/internal/reuse/turn"
)

// atMost holds bytes to a rate, of which some may come ahead. A busy machine only makes that easier.
func atMost(t *testing.T, bytes, perSecond, ahead int, since time.Time) {
	t.Helper()
	if took := time.Since(since); float64(bytes-ahead) > float64(perSecond)*took.Seconds() {
		t.Errorf("%d bytes came in %v", bytes, took)
	}
}

func TestAScreenKeepsToItsByteRate(t *testing.T) {
	const perSecond = 50_000
	c := serve(t, nil)
	began := time.Now()
	ada := c.join("ada")
	largest := 0
	for i := 0; len(ada.all()) < 3*perSecond; i++ {
		before := len(ada.all())
		check(t, ada.WindowChange(30-i%2, 100)) // which has the whole screen drawn again
		eventually(t, "it was drawn", func() bool { return len(ada.all()) > before })
		largest = max(largest, len(ada.all())-before)
	}
	atMost(t, len(ada.all()), perSecond, perSecond/2+2*largest, began)
}

func TestATransferKeepsToItsByteRate(t *testing.T) {
	const perSecond = 4_000_000
	c := serve(t, nil)
	began := time.Now()
	ada := c.join("ada")
	content := bytes.Repeat([]byte("tabuloom"), 2*perSecond/8)
	check(t, os.WriteFile(c.file("ada", "large"), content, 0o666))
	var got bytes.Buffer
	must(io.Copy(&got, must(must(sftp.NewClient(ada.client)).Open("large"))))
	if !bytes.Equal(got.Bytes(), content) {
		t.Error("the file does not come whole")
	}
	atMost(t, got.Len(), perSecond, 1<<20, began)
}

func TestASweepHasAtMostFiftySeeds(t *testing.T) {
	ada := serve(t, nil).seated("ada")
	ada.types("w"+up+"51\r", "from 2 to 50 seeds")
	ada.types("\x7f0\r", "500 of 500 runs")
	ada.types("m", "at most 50 seeds")
}

func TestHeavyJobsWaitForEachOtherAndLightOnesDoNot(t *testing.T) {
	c := serve(t, nil)
	ada, bob, cy := c.seated("ada"), c.seated("bob"), c.seated("cy")
	leave := must(turn.Queue(*c.member.Load())) // as a long job of cy's would
	ada.types(right+"sa.svg\r", "Writing a.svg")
	bob.types(right+"sb.gif\r", "Writing b.gif")
	cy.types(right+"sc.csv\r", "Saved")
	cy.types(right, "step 2")
	if strings.Contains(ada.all()+bob.all(), "Saved") {
		t.Error("a heavy job was done beside another")
	}
	leave()
	ada.sees("Saved")
	bob.sees("Saved")
}
