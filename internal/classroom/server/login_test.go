package server_test

import (
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"

	"tabuloom/internal/classroom/server"
)

func TestANameIsItsFirstTakers(t *testing.T) {
	c := serve(t, nil)
	key := newKey()
	if c.letsIn("ada") || c.letsIn("ada", ssh.Password("")) || c.letsIn("ada", ssh.PublicKeys(key)) {
		t.Fatal("someone got in without the code")
	}
	late := must(c.dial("ada", ssh.Password(classCode)))
	ada := c.sit("Ada", "", ssh.PublicKeys(key), ssh.Password(classCode)).welcomed()
	bob := c.join("bob")
	for _, name := range []string{"Ada", "ADA", "аdа", "АԀА", "ａｄａ"} {
		if c.letsIn(name, ssh.PublicKeys(newKey()), ssh.Password(classCode)) || c.letsIn(name, ssh.Password(bob.code)) {
			t.Errorf("someone else got in as %s", name)
		}
	}
	if !c.letsIn("ada", ssh.PublicKeys(key)) || !c.letsIn("ADA", ssh.Password(ada.code)) || c.letsIn("bob", ssh.PublicKeys(key)) {
		t.Error("Ada's key and code are to open her name, and no other")
	}
	session := must(late.NewSession())
	check(t, session.RequestPty("xterm", 24, 80, nil))
	if out, _ := session.CombinedOutput(""); !strings.Contains(string(out), "just taken") {
		t.Errorf("one who logged in while the name was free got %q", out)
	}
	if stored := string(must(os.ReadFile(filepath.Join(c.folder, "server", "roster.json")))); strings.Contains(stored, ada.code) {
		t.Error("a personal code is stored as it is")
	}
	for _, name := range []string{"", "../bob", "=1+1", "a\x1b[2J", "a b"} {
		if c.letsIn(name, ssh.Password(classCode)) {
			t.Errorf("%q is let in", name)
		}
	}
}

func TestARandomCodeMayBeSpeltAsItWasReadButAChosenOneMayNot(t *testing.T) {
	c := serve(t, nil)
	ada := c.join("ada")
	if !c.letsIn("ada", ssh.Password(strings.ToUpper(strings.ReplaceAll(ada.code, "-", " ")))) {
		t.Error("her code in capitals, with spaces, is refused")
	}
	if c.letsIn("bob", ssh.Password(strings.ToUpper(classCode))) {
		t.Error("a chosen code is taken in another spelling")
	}
	random := serveFolder(t, t.TempDir(), "k01x-z91q", nil)
	for typed, right := range map[string]bool{"k01xz91q": true, "KOIX-Z9LQ ": true, "k01x-z91": false, "k01x-z9lg": false, "-": false} {
		if random.letsIn("bob", ssh.Password(typed)) != right {
			t.Errorf("%q is to be taken: %t", typed, right)
		}
	}
}

// unproved offers one key, and signs with another.
type unproved struct {
	ssh.Signer
	offered ssh.PublicKey
}

func (u unproved) PublicKey() ssh.PublicKey { return u.offered }

func TestAKeyCountsOnlyOnceItIsProved(t *testing.T) {
	c := serve(t, nil)
	key := newKey()
	c.sit("ada", "", ssh.PublicKeys(key), ssh.Password(classCode)).welcomed()
	for _, name := range []string{"ada", "bob"} {
		if c.letsIn(name, ssh.PublicKeys(unproved{newKey(), key.PublicKey()}), ssh.Password(classCode)) {
			t.Errorf("%s got in with a key that was only offered", name)
		}
	}
}

func TestWrongGuessesSlowAnAddressAndLockNobodyOut(t *testing.T) {
	const pause = 100 * time.Millisecond
	c := serve(t, func(l *server.Limits) { l.Guess = pause })
	var guessers sync.WaitGroup
	for range 10 {
		guessers.Go(func() {
			began := time.Now()
			if c.letsIn("eve", ssh.Password("guess")) || time.Since(began) < pause {
				t.Error("a guess was not slowed")
			}
		})
	}
	guessers.Wait()
	began := time.Now()
	if !c.letsIn("ada", ssh.Password(classCode)) || time.Since(began) < 2*pause {
		t.Error("the right code is to get in, and to wait as a wrong one would")
	}
	tries := 0
	endless := ssh.PasswordCallback(func() (string, error) {
		tries++
		return "guess", nil
	})
	if c.letsIn("eve", ssh.RetryableAuthMethod(endless, 20)) || tries > 4 {
		t.Errorf("%d guesses on one connection", tries)
	}
}

func TestResetAndRemove(t *testing.T) {
	c := serve(t, nil)
	key := newKey()
	first := c.sit("ada", "", ssh.PublicKeys(key), ssh.Password(classCode)).welcomed()
	first.types(right+right, "step 2")
	code := must(c.Reset("ADA"))
	first.sees("reset your name")
	if c.letsIn("ada", ssh.PublicKeys(key)) || c.letsIn("ada", ssh.Password(first.code)) || c.letsIn("ada", ssh.Password(classCode)) {
		t.Error("only the new code is to open a name that was reset")
	}
	second := c.rejoin("ada", code)
	second.sees("step 2")
	check(t, c.Remove("ada"))
	second.sees("removed your name")
	kept := must(filepath.Glob(filepath.Join(c.folder, "removed", "ada-*", "kept", "last.run.json")))
	if len(kept) != 1 || len(c.Students()) > 0 {
		t.Errorf("after the removal there are %v and %v", kept, c.Students())
	}
	c.join("ada").sees("step 0")
	if c.Remove("nobody") == nil {
		t.Error("nobody was removed")
	}
}

func TestTheLimitsOnStudentsAndConnections(t *testing.T) {
	c := serve(t, func(l *server.Limits) { l.Students, l.Arriving, l.Connections = 1, 2, 2 })
	silent := must(net.Dial("tcp", c.address))
	defer silent.Close()
	defer must(net.Dial("tcp", c.address)).Close()
	ada := c.join("ada")
	_, _ = io.Copy(io.Discard, silent) // it has made room
	c.rejoin("bob", classCode).sees("class is full")
	spare := must(c.dial("ada", ssh.Password(ada.code)))
	must(c.dial("ada", ssh.Password(ada.code)))
	_ = spare.Wait()
	ada.types(right, "step 1")
	for i := range 4 {
		if _, err := ada.client.NewSession(); (err == nil) != (i < 3) {
			t.Errorf("session %d: %v", i+2, err)
		}
	}
}

func TestAConnectionThatDoesNotLogInIsEnded(t *testing.T) {
	c := serve(t, func(l *server.Limits) { l.Login = 50 * time.Millisecond })
	silent := must(net.Dial("tcp", c.address))
	defer silent.Close()
	check(t, silent.SetDeadline(time.Now().Add(time.Minute)))
	if _, err := io.Copy(io.Discard, silent); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Error("it is still open")
	}
}

func TestAnIdleStudentIsSentAway(t *testing.T) {
	c := serve(t, func(l *server.Limits) { l.Idle, l.Away = time.Second, time.Millisecond })
	c.rejoin("ada", classCode).sees("no key for a long time")
	eventually(t, "her workbench was closed", func() bool { return c.state("ada") == nil })
}
