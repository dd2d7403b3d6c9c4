package server_test

import (
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pkg/sftp"
	"golang.org/x/crypto/ssh"
)

// bait is a port of the test's own, which nothing is to reach through the server.
func bait(t *testing.T) (address string) {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	t.Cleanup(func() { listener.Close() })
	go func() {
		if conn, err := listener.Accept(); err == nil {
			t.Error("a connection was forwarded")
			conn.Close()
		}
	}()
	return listener.Addr().String()
}

func TestThereAreNoCommandsAndNoForwarding(t *testing.T) {
	c := serve(t, nil)
	ada := c.join("ada")
	client := func() *ssh.Client { return must(c.dial("ada", ssh.Password(ada.code))) }
	for command, answer := range map[string]string{
		"": "needs a terminal", "echo hello": "runs no commands", "scp -f": "runs no commands", "scp -v -f": "runs no commands",
		"scp -t .": "not sent", "scp -f ../../server/roster.json": "no files", "scp -f /../../*/*.json": "",
	} {
		out, err := must(client().NewSession()).CombinedOutput(command)
		if err == nil && answer != "" || !strings.Contains(string(out), answer) || strings.Contains(string(out), "salt") {
			t.Errorf("%q gave %q, %v", command, out, err)
		}
	}
	if _, err := ada.client.Dial("tcp", bait(t)); err == nil {
		t.Error("a local port is forwarded")
	}
	if _, err := ada.client.Listen("tcp", "127.0.0.1:0"); err == nil {
		t.Error("a remote port is forwarded")
	}
	if _, err := ada.client.ListenUnix(filepath.Join(t.TempDir(), "socket")); err == nil {
		t.Error("a socket is forwarded")
	}
	session := must(ada.client.NewSession())
	for _, request := range []string{"auth-agent-req@openssh.com", "x11-req", "break", "signal"} {
		if granted, _ := session.SendRequest(request, true, nil); granted {
			t.Errorf("%s is granted", request)
		}
	}
	if session.Setenv("PATH", "/") == nil || session.Setenv("COLORTERM", "truecolor") != nil || session.RequestSubsystem("netconf") == nil {
		t.Error("only the variables for colour, and no other subsystem, are to be taken")
	}
}

func TestSFTPReadsTheOwnFolderOnly(t *testing.T) {
	c := serve(t, nil)
	ada := c.join("ada")
	c.join("bob").types("shers\r", "Saved")
	ada.types("smine\r", "Saved")
	_ = os.Symlink(c.file("bob"), c.file("ada", "link")) // not every system has links
	files := must(sftp.NewClient(ada.client))
	mine := must(files.Open("mine.run.json"))
	if string(must(io.ReadAll(mine))) != string(must(os.ReadFile(c.file("ada", "mine.run.json")))) || must(files.Getwd()) != "/" {
		t.Error("her own file does not come whole, or the folder is not the top")
	}
	for _, path := range []string{"../bob/hers.run.json", "link/hers.run.json", c.file("bob", "hers.run.json"), "/../../server/host-key"} {
		if _, err := files.Open(path); err == nil {
			t.Errorf("%s can be read", path)
		}
	}
	_, created := files.Create("new")
	_, folderRead := io.ReadAll(must(files.Open("/")))
	changes := []error{
		created, folderRead, files.Remove("mine.run.json"), files.Rename("mine.run.json", "b"), files.Symlink("/", "top"), files.Mkdir("c"),
	}
	for i, err := range changes {
		if err == nil || strings.Contains(err.Error(), c.folder) {
			t.Errorf("attempt %d: %v", i, err)
		}
	}
	var tooMany error
	for range 10 {
		_, err := files.Open("mine.run.json")
		tooMany = errors.Join(tooMany, err)
	}
	if _, err := sftp.NewClient(must(c.dial("new", ssh.Password(classCode)))); err == nil || tooMany == nil || len(c.Students()) != 2 {
		t.Error("a transfer is neither to take a name, nor to hold any number of files open")
	}
}
