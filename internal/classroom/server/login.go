package server

import (
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"fmt"

	"github.com/charmbracelet/ssh"
	gossh "golang.org/x/crypto/ssh"

	"tabuloom/internal/classroom/roster"
)

// A client tries each of its agent's keys before it asks for a password.
const mostTries, mostPasswords = 24, 3

var errDenied = errors.New("permission denied")

// login is one connection's way in. A taken name needs its key or its personal code. A
// free one needs the class code, and a key that was proved before that goes with the name.
type login struct {
	class     *Class
	conn      *connection
	passwords int
}

// logins goes beneath wish's own handlers, which cannot tell a key that is offered from one that is proved.
func (c *Class) logins(ctx ssh.Context) *gossh.ServerConfig {
	l := &login{class: c, conn: connectionOf(ctx)}
	return &gossh.ServerConfig{
		MaxAuthTries: mostTries,
		// Given none of its own handlers, the library lets in anyone whom this does not refuse.
		NoClientAuthCallback:      func(gossh.ConnMetadata) (*gossh.Permissions, error) { return nil, errDenied },
		BannerCallback:            l.banner,
		PublicKeyCallback:         l.offeredKey,
		VerifiedPublicKeyCallback: l.provedKey,
		PasswordCallback:          l.passwordAfter(""),
	}
}

// banner tells nothing of who is in the class.
func (l *login) banner(meta gossh.ConnMetadata) string {
	if _, err := roster.Tidy(meta.User()); err != nil {
		return fmt.Sprintf("Choose another name before the @: %v.\n", err)
	}
	return ""
}

func (l *login) offeredKey(meta gossh.ConnMetadata, key gossh.PublicKey) (*gossh.Permissions, error) {
	_, err := roster.Tidy(meta.User())
	if student, taken := l.class.roster.Find(meta.User()); taken && student.Key != gossh.FingerprintSHA256(key) {
		err = errDenied
	}
	return nil, err
}

func (l *login) provedKey(meta gossh.ConnMetadata, key gossh.PublicKey, _ *gossh.Permissions, _ string) (*gossh.Permissions, error) {
	fingerprint := gossh.FingerprintSHA256(key)
	if student, taken := l.class.roster.Find(meta.User()); taken && student.Key == fingerprint {
		return l.admit(student)
	}
	return nil, &gossh.PartialSuccessError{Next: gossh.ServerAuthCallbacks{PasswordCallback: l.passwordAfter(fingerprint)}}
}

// passwordAfter checks the passwords of a client that has proved a key, or none.
func (l *login) passwordAfter(key string) func(gossh.ConnMetadata, []byte) (*gossh.Permissions, error) {
	return func(meta gossh.ConnMetadata, password []byte) (*gossh.Permissions, error) {
		l.passwords++
		if l.passwords > mostPasswords || !l.conn.sleep(l.class.guesses.wait(l.conn.address)) {
			l.conn.Close()
			return nil, errDenied
		}
		name, unfit := roster.Tidy(meta.User())
		student, taken := l.class.roster.Find(name)
		switch {
		case taken && student.HasCode(string(password)):
			return l.admit(student)
		case unfit != nil || !l.class.hasCode(string(password)):
			l.conn.guessedWrong.Store(true)
			l.conn.sleep(l.class.guesses.wrong(l.conn.address))
			return nil, errDenied
		case taken:
			const advice = "The name %s is taken. If it is yours, type your personal code. If not, connect with another name.\n"
			return nil, &gossh.BannerError{Err: errDenied, Message: fmt.Sprintf(advice, student.Name)}
		}
		// The name is taken only once there is a screen to show its personal code on.
		l.conn.identity.Store(&identity{student: roster.Student{Name: name, Key: key}})
		return &gossh.Permissions{}, nil
	}
}

func (l *login) admit(student roster.Student) (*gossh.Permissions, error) {
	l.class.connections.admit(l.conn, student)
	return &gossh.Permissions{}, nil
}

// hasCode forgives the spelling of a random code. One that the teacher has chosen may have any characters.
func (c *Class) hasCode(typed string) bool {
	return same(typed, c.Code) || same(roster.Respell(typed), c.Code)
}

// same takes as long whatever the two have in common.
func same(a, b string) bool {
	hashA, hashB := sha256.Sum256([]byte(a)), sha256.Sum256([]byte(b))
	return subtle.ConstantTimeCompare(hashA[:], hashB[:]) == 1
}
