package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"tabuloom/internal/classroom/lesson"
	"tabuloom/internal/classroom/server"
	"tabuloom/internal/text"
	"tabuloom/tui"
)

const classPort = "2222"

type serveFlags struct {
	listen, code, folder string
	lessons              []string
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

In a terminal it shows the teacher's screen, where ? lists the keys. Without one it
prints who comes and goes. Only this computer can connect, unless --listen says otherwise.`,
		Example: `  tabuloom serve
  tabuloom serve --listen :2222 --dir monday`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.serve(cmd) },
	}
	flags := cmd.Flags()
	flags.StringVar(&f.listen, "listen", "127.0.0.1:"+classPort, "the `address` to listen on; :"+classPort+" lets in other computers")
	flags.StringVar(&f.code, "code", "", "the class `code`; without it the folder keeps a random one")
	flags.StringVar(&f.folder, "dir", "class", "the `folder` for the students' files and the server's own")
	flags.StringArrayVar(&f.lessons, "lesson", nil, "a lesson `file` of your own, which you can then send; may be repeated")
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
	lessons, err := ownLessons(cmd.Context(), f.lessons)
	if err != nil {
		return err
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
	for _, l := range lessons {
		class.Lessons.Add(l)
	}
	room := f.classroom(class, listener.Addr().(*net.TCPAddr))
	ctx, stop := context.WithCancel(cmd.Context())
	defer stop()
	served := make(chan error, 1)
	go func() {
		served <- class.Serve(listener)
		stop()
	}()
	if hasTerminal(cmd) {
		options.Environ = os.Environ()
		options.Paused = true
		if err := teach(ctx, cmd.OutOrStdout(), options, room, events); err == nil {
			stop()
		} else {
			fmt.Fprintf(cmd.ErrOrStderr(), "note: the class goes on without the teacher's screen: %s\n", text.Plain(err.Error()))
		}
	}
	if ctx.Err() == nil {
		invite(cmd.OutOrStdout(), room)
	}
	go func() {
		<-ctx.Done()
		class.Close()
		events <- server.Event{}
	}()
	for e := <-events; e != (server.Event{}); e = <-events {
		if e.Err != nil || !hasTerminal(cmd) || ctx.Err() == nil {
			logEvent(cmd.OutOrStdout(), e)
		}
	}
	fmt.Fprintf(cmd.OutOrStdout(), "The class has ended. Everyone's work is in the folder %s.\n", text.Plain(f.folder))
	return failed(<-served)
}

// ownLessons are rehearsed, so that a mistake shows before the class does. Each goes by its file's name, without the folder.
func ownLessons(ctx context.Context, paths []string) (all []*lesson.Lesson, err error) {
	for _, path := range paths {
		l, err := lesson.Open(path)
		if err != nil {
			return nil, err
		}
		if _, err := l.Rehearse(ctx); err != nil {
			return nil, err
		}
		l.Name = filepath.Base(l.Name)
		if slices.ContainsFunc(all, func(other *lesson.Lesson) bool { return other.Name == l.Name }) {
			return nil, fmt.Errorf("two lessons are called %s: rename one", l.Name)
		}
		all = append(all, l)
	}
	return all, nil
}

// teach shows the teacher's screen. Failures have paths and stack traces, so they are logged only once it has closed.
func teach(ctx context.Context, out io.Writer, options tui.Options, room tui.Classroom, events <-chan server.Event) error {
	const mostLogged = 1 << 20 // bytes
	var log bytes.Buffer
	troubles := make(chan string, 1)
	room.Troubles = troubles
	shown := make(chan error)
	go func() { shown <- tui.Teach(ctx, options, room) }()
	for {
		select {
		case err := <-shown:
			_, _ = log.WriteTo(out)
			return err
		case e := <-events:
			if e.Err != nil && log.Len() < mostLogged {
				logEvent(&log, e)
			}
			if e.Err != nil && len(troubles) == 0 {
				troubles <- e.Name + " " + e.What + ". The cause is printed when the class ends."
			}
		}
	}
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

func (f *serveFlags) classroom(class *server.Class, at *net.TCPAddr) tui.Classroom {
	host := at.IP.String()
	if at.IP.IsUnspecified() {
		host = ownAddress()
	}
	room := tui.Classroom{Class: class, Folder: f.folder, Command: fmt.Sprintf("ssh -p %d NAME@%s", at.Port, host)}
	const safeCode = 8
	if at.IP.IsLoopback() {
		room.Caution = fmt.Sprintf("Only this computer can connect. To let in others, add --listen :%d.", at.Port)
	} else if len(class.Code) < safeCode {
		room.Caution = "A code this short can be guessed: leave out --code for a random one."
	}
	return room
}

func invite(out io.Writer, room tui.Classroom) {
	fmt.Fprintf(out, "Students type this, with a name of their own:\n\n    %s\n\n", room.Command)
	fmt.Fprintf(out, "Class code  %s\nHost key    %s\n", text.Plain(room.Class.Code), room.Class.Fingerprint)
	fmt.Fprintf(out, "Folder      %s\n\n", text.Plain(room.Folder))
	if room.Caution != "" {
		fmt.Fprintln(out, room.Caution)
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
