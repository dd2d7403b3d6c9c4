package server

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"
	"sync/atomic"
	"time"

	"github.com/charmbracelet/ssh"
	"github.com/charmbracelet/wish/scp"
	"github.com/pkg/sftp"

	"tabuloom/internal/store/disk"
)

// Files only go out. What comes in would be read by the server, in any of many formats.
const errReadOnly farewell = "Files can be fetched from a class, but not sent to it. To bring a job list, paste it on the workbench."

// transfer lends a session its student's folder.
func (c *Class) transfer(s *session, serve func(disk.Disk) error) error {
	who := s.conn.identity.Load()
	if !who.enrolled {
		return errNoFiles
	} else if !c.roster.Holds(who.student) {
		return errReset
	}
	d, closeDisk, err := c.folder.open(who.student, c.options.Limits.Storage)
	if err != nil {
		c.log(who.student.Name, "has a folder that cannot be opened", err)
		return errFault
	}
	defer closeDisk()
	return serve(d)
}

// serveSCP speaks the protocol of scp -O, and of any scp before OpenSSH 9.
func (c *Class) serveSCP(s *session) error {
	words := s.Command()
	if len(words) < 3 || words[0] != "scp" || strings.HasPrefix(words[len(words)-1], "-") {
		return errNoCommands
	} else if scp.GetInfo(words).Op != scp.OpCopyToClient {
		return errReadOnly
	}
	return c.transfer(s, func(d disk.Disk) error {
		files := &scpFiles{CopyToClientHandler: scp.NewFSReadHandler(d), answers: 1}
		scp.Middleware(files, nil)(nil)(s)
		// The middleware reads none of the client's answers, and a client that cannot send them fails.
		defer time.AfterFunc(time.Minute, func() { s.Close() }).Stop()
		_, err := io.CopyN(io.Discard, s, files.answers)
		return err
	})
}

// scpFiles counts the bytes that the client will answer with.
type scpFiles struct {
	scp.CopyToClientHandler
	answers int64
}

// answersEach are for an entry's times, its name, and its content or end.
const answersEach = 3

func (f *scpFiles) NewFileEntry(s ssh.Session, path string) (*scp.FileEntry, func() error, error) {
	f.answers += answersEach
	entry, closeFile, err := f.CopyToClientHandler.NewFileEntry(s, path)
	if err == nil && entry.Mode.IsDir() {
		return nil, nil, errors.Join(fmt.Errorf("%s is a folder: add -r, or name the files", path), closeFile())
	}
	return entry, closeFile, err
}

func (f *scpFiles) NewDirEntry(s ssh.Session, path string) (*scp.DirEntry, error) {
	f.answers += answersEach
	return f.CopyToClientHandler.NewDirEntry(s, path)
}

// Glob takes a pattern as a shell in the student's folder would. The folder itself stands for all in it.
func (f *scpFiles) Glob(s ssh.Session, pattern string) ([]string, error) {
	pattern = strings.TrimPrefix(path.Clean("/"+strings.TrimPrefix(pattern, "~")), "/")
	if pattern == "" {
		pattern = "*"
	}
	return f.CopyToClientHandler.Glob(s, pattern)
}

func (c *Class) serveSFTP(s *session) (parting string, err error) {
	return "", c.transfer(s, func(d disk.Disk) error {
		files := &sftpFiles{disk: d}
		stream := struct {
			io.ReadWriter
			io.Closer
		}{s, io.NopCloser(nil)} // the session is to end with its exit status
		err := sftp.NewRequestServer(stream, sftp.Handlers{FileGet: files, FilePut: files, FileCmd: files, FileList: files}).Serve()
		if errors.Is(err, io.EOF) {
			return nil
		}
		return err
	})
}

// sftpFiles is a folder that can only be read.
type sftpFiles struct {
	disk    disk.Disk
	handles atomic.Int32
}

const mostHandles = 8

var errHandles = errors.New("too many files are open")

// handle is an open file or listing.
type handle struct {
	io.ReaderAt
	file    io.Closer
	entries []fs.FileInfo
	count   *atomic.Int32
}

func (f *sftpFiles) hold(h *handle) (*handle, error) {
	h.count = &f.handles
	if f.handles.Add(1) > mostHandles {
		return nil, errors.Join(errHandles, h.Close())
	}
	return h, nil
}

func (h *handle) Close() error {
	if h.count != nil {
		h.count.Add(-1)
	}
	if h.file != nil {
		return h.file.Close()
	}
	return nil
}

func (h *handle) ListAt(into []fs.FileInfo, offset int64) (int, error) {
	n := copy(into, h.entries[min(offset, int64(len(h.entries))):])
	if n < len(into) {
		return n, io.EOF
	}
	return n, nil
}

func (f *sftpFiles) Fileread(r *sftp.Request) (io.ReaderAt, error) {
	file, err := f.disk.Open(r.Filepath)
	if err != nil {
		return nil, err
	}
	return f.hold(&handle{ReaderAt: file.(io.ReaderAt), file: file})
}

func (f *sftpFiles) Filelist(r *sftp.Request) (sftp.ListerAt, error) {
	switch r.Method {
	case "Stat":
		info, err := f.disk.Stat(r.Filepath)
		return &handle{entries: []fs.FileInfo{info}}, err
	case "List":
		entries, err := f.disk.ReadDir(r.Filepath)
		if err != nil {
			return nil, err
		}
		h := &handle{}
		for _, entry := range entries {
			// What is hidden is half written.
			if info, err := f.disk.Stat(path.Join(r.Filepath, entry.Name())); err == nil && !strings.HasPrefix(entry.Name(), ".") {
				h.entries = append(h.entries, info)
			}
		}
		return f.hold(h)
	}
	return nil, sftp.ErrSSHFxOpUnsupported
}

func (*sftpFiles) Filewrite(*sftp.Request) (io.WriterAt, error) {
	return nil, sftp.ErrSSHFxPermissionDenied
}
func (*sftpFiles) Filecmd(*sftp.Request) error { return sftp.ErrSSHFxPermissionDenied }
