//go:build unix

package server_test

import (
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// laptop runs the OpenSSH programs with files of the test's own, and types one password.
type laptop struct {
	class *class
	home  string
}

func newLaptop(c *class) *laptop {
	for _, program := range []string{"ssh", "scp", "sftp", "ssh-keygen"} {
		if _, err := exec.LookPath(program); err != nil {
			c.t.Skip("OpenSSH is not installed")
		}
	}
	l := &laptop{class: c, home: c.t.TempDir()}
	check(c.t, os.WriteFile(filepath.Join(l.home, "askpass"), []byte("#!/bin/sh\necho \"$PASSWORD\"\n"), 0o700))
	return l
}

func (l *laptop) command(password, program string, arguments ...string) *exec.Cmd {
	_, port, _ := net.SplitHostPort(l.class.address)
	options := []string{
		"Port=" + port, "UserKnownHostsFile=" + filepath.Join(l.home, "hosts"), "GlobalKnownHostsFile=/dev/null", "IdentityAgent=none",
		"StrictHostKeyChecking=accept-new", "IdentitiesOnly=yes", "IdentityFile=" + filepath.Join(l.home, "key"),
		"NumberOfPasswordPrompts=1",
	}
	all := []string{"-F", "/dev/null"}
	for _, option := range options {
		all = append(all, "-o", option)
	}
	command := exec.CommandContext(l.class.t.Context(), program, append(all, arguments...)...)
	command.Dir = l.home
	command.Env = []string{
		"PATH=" + os.Getenv("PATH"), "TERM=xterm-256color", "PASSWORD=" + password,
		"SSH_ASKPASS=" + filepath.Join(l.home, "askpass"), "SSH_ASKPASS_REQUIRE=force",
	}
	return command
}

func (l *laptop) sit(name, password string) (*screen, *exec.Cmd) {
	s := newScreen(l.class.t, 80, 24)
	command := l.command(password, "ssh", "-tt", name+"@127.0.0.1")
	command.Stdout = s
	s.keys = must(command.StdinPipe())
	check(l.class.t, command.Start())
	return s, command
}

func TestOpenSSHWithoutAKey(t *testing.T) {
	c := serve(t, nil)
	l := newLaptop(c)
	ada, ssh := l.sit("ada", classCode)
	ada.welcomed().types(right+"smine\r", "Saved")
	ada.types("q", ada.code)
	check(t, ssh.Wait())
	saved := string(must(os.ReadFile(c.file("ada", "mine.run.json"))))
	for _, name := range []string{"all", "all-legacy"} {
		check(t, os.Mkdir(filepath.Join(l.home, name), 0o777))
	}
	for copied, arguments := range map[string][]string{
		"new":                      {"scp", "ada@127.0.0.1:mine.run.json", "new"},
		"legacy":                   {"scp", "-O", "ada@127.0.0.1:~/mine.run.json", "legacy"},
		"all/mine.run.json":        {"scp", "-r", "ada@127.0.0.1:*", "all"},
		"all-legacy/mine.run.json": {"scp", "-O", "-r", "ada@127.0.0.1:*", "all-legacy"},
		"fetched":                  {"sftp", "ada@127.0.0.1:/mine.run.json", "fetched"},
	} {
		out, err := l.command(ada.code, arguments[0], arguments[1:]...).CombinedOutput()
		if content, _ := os.ReadFile(filepath.Join(l.home, copied)); err != nil || string(content) != saved {
			t.Errorf("%v: %v\n%s", arguments, err, out)
		}
	}
	must(os.Stat(filepath.Join(l.home, "all-legacy", "kept", "last.run.json")))
	for _, arguments := range [][]string{
		{"scp", "ada@127.0.0.1:../../server/host-key", "stolen"},
		{"scp", "-O", "ada@127.0.0.1:../../server/host-key", "stolen"},
		{"scp", "new", "ada@127.0.0.1:"},
		{"scp", "-O", "new", "ada@127.0.0.1:"},
		{"ssh", "ada@127.0.0.1", "echo hello"},
		{"ssh", "-W", bait(t), "ada@127.0.0.1"},
		{"ssh", "-N", "-o", "ExitOnForwardFailure=yes", "-R", "127.0.0.1:0:" + bait(t), "ada@127.0.0.1"},
	} {
		out, err := l.command(ada.code, arguments[0], arguments[1:]...).CombinedOutput()
		if err == nil || strings.Contains(string(out), c.folder) {
			t.Errorf("%v: %v\n%s", arguments, err, out)
		}
	}
	if out, _ := l.command(classCode, "ssh", "Ada@127.0.0.1").CombinedOutput(); !strings.Contains(string(out), "type your personal code") {
		t.Errorf("with the class code for a taken name: %s", out)
	}
}

func TestOpenSSHWithAKey(t *testing.T) {
	c := serve(t, nil)
	l := newLaptop(c)
	check(t, exec.Command("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", filepath.Join(l.home, "key")).Run())
	first, dropped := l.sit("ada", classCode)
	first.welcomed().types(right+right, "step 2")
	check(t, dropped.Process.Kill())
	_ = dropped.Wait()
	second, ssh := l.sit("ada", "no password is needed")
	second.sees("step 2")
	second.types("q", "Your work is kept")
	check(t, ssh.Wait())
}
