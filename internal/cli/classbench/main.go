// Classbench measures tabuloom serve. It starts a server on loopback, in a process of its
// own, and has a class of running students press keys. docs/class-server.md explains its figures.
package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"time"

	"tabuloom/internal/cli"
)

const code, asServer = "classbench", "server"

var (
	students  = flag.Int("students", 60, "how many students")
	duration  = flag.Duration("duration", time.Minute, "how long to measure")
	unlimited = flag.Int("unlimited", 0, "how many of them go at unlimited speed")
	term      = flag.String("term", "xterm-256color", "their TERM; xterm-direct has full colour")
)

func main() {
	flag.Parse()
	if flag.Arg(0) == asServer {
		os.Exit(serve(flag.Arg(1)))
	}
	if err := measure(); err != nil {
		fmt.Fprintln(os.Stderr, "classbench:", err)
		os.Exit(1)
	}
}

// serve lasts until its standard input ends, so it cannot outlive the benchmark.
func serve(folder string) int {
	ctx, stop := context.WithCancel(context.Background())
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		stop()
	}()
	return cli.Run(ctx, []string{"serve", "--listen", "127.0.0.1:0", "--code", code, "--dir", folder}, nil, os.Stdout, os.Stderr)
}

func startServer(folder string) (server *exec.Cmd, address string, stop io.Closer, err error) {
	server = exec.Command(os.Args[0], asServer, folder)
	server.Stderr = os.Stderr
	stop, inErr := server.StdinPipe()
	out, outErr := server.StdoutPipe()
	if err := errors.Join(inErr, outErr, server.Start()); err != nil {
		return nil, "", nil, err
	}
	for lines := bufio.NewScanner(out); lines.Scan(); {
		if match := regexp.MustCompile(`ssh -p (\d+)`).FindStringSubmatch(lines.Text()); match != nil {
			go io.Copy(io.Discard, out)
			return server, "127.0.0.1:" + match[1], stop, nil
		}
	}
	return nil, "", nil, errors.New("the server did not start")
}

func measure() error {
	if *students < 1 || *duration < 3*keyEvery {
		return fmt.Errorf("give at least one student and %v", 3*keyEvery)
	}
	folder, err := os.MkdirTemp("", "classbench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	server, address, stop, err := startServer(folder)
	if err != nil {
		return err
	}
	began := time.Now()
	class, err := sit(address, server.Process.Pid)
	stop.Close()
	if err := errors.Join(err, server.Wait()); err != nil {
		return err
	}
	report(class)
	used := server.ProcessState.UserTime() + server.ProcessState.SystemTime()
	cores := used.Seconds() / time.Since(began).Seconds()
	fmt.Printf("processor  %.2f cores, or %.1f ms a second for each student\n", cores, 1000*cores/float64(*students))
	return nil
}

// sit holds the class, and prints the server's memory ten times on the way.
func sit(address string, server int) ([]*student, error) {
	class := make([]*student, *students)
	for i := range class {
		s, err := join(address, fmt.Sprint("student", i), i < *unlimited)
		if err != nil {
			return nil, err
		}
		defer s.client.Close()
		class[i] = s
	}
	ctx, stop := context.WithTimeout(context.Background(), *duration)
	defer stop()
	var working sync.WaitGroup
	for _, s := range class {
		working.Go(func() { s.work(ctx) })
	}
	fmt.Printf("%d students at %d×%d for %v, %d at unlimited speed\nmemory    ", *students, width, height, *duration, *unlimited)
	for range 10 {
		time.Sleep(*duration / 10)
		fmt.Print(" ", megabytes(server, "VmRSS"))
	}
	fmt.Printf(" MB resident, at most %s\n", megabytes(server, "VmHWM"))
	working.Wait()
	return class, nil
}

// megabytes is "?" on any system but Linux.
func megabytes(process int, field string) string {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", process))
	match := regexp.MustCompile(field + `:\s*(\d+) kB`).FindSubmatch(status)
	if match == nil {
		return "?"
	}
	size, _ := strconv.Atoi(string(match[1]))
	return strconv.Itoa(size * 1024 / 1e6)
}

func report(class []*student) {
	var delays []time.Duration
	var rates, updates []float64
	lost := 0
	for _, s := range class {
		delays = append(delays, s.delays...)
		rates = append(rates, float64(s.bytes)/1000/duration.Seconds())
		updates = append(updates, float64(s.reads)/duration.Seconds())
		lost += s.lost
	}
	slices.Sort(delays)
	slices.Sort(rates)
	slices.Sort(updates)
	at := func(percent int) time.Duration {
		return delays[(len(delays)-1)*percent/100].Round(100 * time.Microsecond)
	}
	fmt.Printf("keys       %d, of which %d never showed: median %v, 95%% %v, 99%% %v, worst %v\n",
		len(delays), lost, at(50), at(95), at(99), at(100))
	fmt.Printf("sent       median %.1f kB/s a student, most %.1f\n", rates[len(rates)/2], rates[len(rates)-1])
	fmt.Printf("frames     median %.1f a second, fewest %.1f\n", updates[len(updates)/2], updates[0])
}
