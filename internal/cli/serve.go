package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"tabuloom/internal/classroom/server"
	"tabuloom/internal/text"
	"tabuloom/tui"
)

const classPort = "2222"

type serveFlags struct {
	listen, code, folder string
	screen               screenFlags
}

func newServeCommand() *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Give each student of a class a workbench, over SSH",
		Long: `Serve prints the one line that students type, and the class code. A student's user
name is their own choice, and the code is the password that takes it. Each gets a
workbench with the lessons, and a folder that scp and sftp can fetch from.

Only this computer can connect, unless --listen says otherwise.`,
		Example: `  tabuloom serve
  tabuloom serve --listen :2222 --dir monday`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.serve(cmd) },
	}
	flags := cmd.Flags()
	flags.StringVar(&f.listen, "listen", "127.0.0.1:"+classPort, "the `address` to listen on; :"+classPort+" lets in other computers")
	flags.StringVar(&f.code, "code", "", "the class `code`; without it the folder keeps a random one")
	flags.StringVar(&f.folder, "dir", "class", "the `folder` for the students' files and the server's own")
	f.screen.add(cmd)
	return cmd
}

func (f *serveFlags) serve(cmd *cobra.Command) error {
	if f.folder == "" || cmd.Flag("code").Changed && f.code == "" {
		return errors.New("--dir and --code cannot be empty: give a value, or leave the flag out")
	}
	if f.screen.theme != "" && !slices.Contains(tui.Themes(), f.screen.theme) {
		return text.Unknown("theme", f.screen.theme, tui.Themes())
	}
	options := tui.Options{ASCII: f.screen.ascii, Theme: f.screen.theme}
	var err error
	options.Runs, err = defaultRuns()
	if err != nil {
		return failed(err)
	}
	listener, err := net.Listen("tcp", listenAddress(f.listen))
	if err != nil {
		return fmt.Errorf("cannot listen on %s (%w): give --listen another address, such as 127.0.0.1:2223", f.listen, err)
	}
	defer listener.Close()
	// A log that nobody reads must not hold up a student, so events are dropped once it is far behind.
	events := make(chan server.Event, 1024)
	class, err := server.Open(server.Options{Folder: f.folder, Code: f.code, Open: tui.ForGuests(options), Log: func(e server.Event) {
		select {
		case events <- e:
		default:
		}
	}})
	if err != nil {
		return err
	}
	f.invite(cmd.OutOrStdout(), class, listener.Addr().(*net.TCPAddr))
	ctx, stop := context.WithCancel(cmd.Context())
	served := make(chan error, 1)
	go func() {
		served <- class.Serve(listener)
		stop()
	}()
	go func() {
		<-ctx.Done()
		class.Close()
		events <- server.Event{}
	}()
	for e := <-events; e != (server.Event{}); e = <-events {
		logEvent(cmd.OutOrStdout(), e)
	}
	return failed(<-served)
}

// listenAddress takes a port alone to be on loopback, and a host alone to have the usual port.
func listenAddress(typed string) string {
	if _, err := strconv.ParseUint(typed, 10, 64); err == nil || typed == "" {
		return "127.0.0.1:" + cmp.Or(typed, classPort)
	} else if _, _, err := net.SplitHostPort(typed); err != nil {
		return net.JoinHostPort(strings.Trim(typed, "[]"), classPort)
	}
	return typed
}

func (f *serveFlags) invite(out io.Writer, class *server.Class, at *net.TCPAddr) {
	host := at.IP.String()
	if at.IP.IsUnspecified() {
		host = ownAddress()
	}
	fmt.Fprintf(out, "Students type this, with a name of their own:\n\n    ssh -p %d NAME@%s\n\n", at.Port, host)
	fmt.Fprintf(out, "Class code  %s\nHost key    %s\nFolder      %s\n\n", text.Plain(class.Code), class.Fingerprint, text.Plain(f.folder))
	const safeCode = 8
	if at.IP.IsLoopback() {
		fmt.Fprintf(out, "Only this computer can connect. To let in others, add --listen :%d.\n", at.Port)
	} else if len(class.Code) < safeCode {
		fmt.Fprintln(out, "A code this short can be guessed: leave out --code for a random one.")
	}
	fmt.Fprintln(out, "Press ctrl+c to end the class. Everyone's work is kept.")
}

// ownAddress is the first by which other computers may reach this one, or else its name.
func ownAddress() string {
	addresses, _ := net.InterfaceAddrs()
	for _, address := range addresses {
		if network, ok := address.(*net.IPNet); ok && network.IP.To4() != nil && network.IP.IsGlobalUnicast() {
			return network.IP.String()
		}
	}
	name, _ := os.Hostname()
	return cmp.Or(name, "localhost")
}

func logEvent(out io.Writer, e server.Event) {
	fmt.Fprintln(out, time.Now().Format(time.TimeOnly), text.Plain(e.Name), e.What)
	if e.Err != nil {
		for line := range strings.Lines(e.Err.Error()) {
			fmt.Fprintln(out, "   ", text.Plain(strings.TrimSuffix(line, "\n")))
		}
	}
}
