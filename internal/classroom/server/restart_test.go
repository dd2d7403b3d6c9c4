package server_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tabuloom/internal/classroom/assignment"
	"tabuloom/internal/classroom/guest"
	"tabuloom/internal/classroom/server"
	"tabuloom/internal/store/disk"
)

func (c *class) restart() *class {
	c.Close()
	return serveFolder(c.t, c.folder, classCode, nil)
}

func TestAFolderHasOneServerAtATime(t *testing.T) {
	c := serve(t, nil)
	ada := c.join("ada")
	_, err := server.Open(server.Options{Folder: c.folder})
	if err == nil || !strings.Contains(err.Error(), "another tabuloom is serving") {
		t.Fatalf("a second server gets %v", err)
	}
	ada.types(right, "step 1")
	c.restart().rejoin("ada", ada.code).sees("step 1")
}

func TestLateComersGetTheInstanceAndTheLessonAfterARestart(t *testing.T) {
	c := serve(t, nil)
	ada := c.join("ada")
	spec := specOf("workshop")
	spec.Seed = 77
	c.SendAll(guest.Runs{spec})
	ada.sees("sent you workshop")
	ada.types(right, "step 1")

	c = c.restart()
	bob := c.join("bob")
	bob.sees("sent you workshop")
	bob.sees("seed 77")
	c.rejoin("ada", ada.code).types(right, "step 2") // who has had it, and keeps what she has made of it

	c = c.restart()
	c.join("cy").sees("sent you workshop")
	c.SendAll(guest.Lesson{Name: "tabu", Page: 1})
	c.restart().rejoin("bob", bob.code).sees(" · 2/")
}

func TestLateComersCarryOnFromTheTeachersStepAfterARestart(t *testing.T) {
	c := serve(t, nil)
	teacher, ada := c.teach(specOf("workshop")), c.join("ada")
	teacher.types("f", "All screens follow yours")
	teacher.types(right+right+"]"+strings.Repeat(right, 5), "step 7")
	teacher.types(switchView+"f", "You have let go")
	ada.sees("Your turn")
	hers := c.settled("ada", 7)
	c = c.restart()
	c.join("bob").sees("sent you workshop")
	if his := c.settled("bob", 7); !slices.Equal(his.Current, hers.Current) || len(his.Spec.Changes) != 1 {
		t.Error("he has another run")
	}
}

func TestLateComersGetTheirOwnHomeworkAfterARestart(t *testing.T) {
	c := serve(t, nil)
	for name, line := range map[string]string{"ada": "generate: flowshop-due jobs=6 machines=3 seed=2", "bob": "instance: bakery"} {
		path := filepath.Join(t.TempDir(), "own.assignment")
		check(t, os.WriteFile(path, []byte("tabuloom assignment 1\ntitle: Own\nobjective: sumT\nbudget: 500\nDo well.\n"+line), 0o666))
		homework := must(assignment.Open(disk.Own, path))
		c.SendAll(guest.Assign{Assignment: homework})
		c = c.restart()
		c.join(name).sees("Do well.")
		if !must(homework.For(name)).Same(c.state(name).Rules) {
			t.Errorf("with %q, %s has another homework", line, name)
		}
	}
}

func TestAnAnswerCountsAfterItsStudentHasQuitAndAfterARestart(t *testing.T) {
	c := serve(t, nil)
	teacher, ada := c.teach(specOf("workshop")), c.join("ada")
	teacher.types("s"+end+"\r", "Sent own")
	ada.sees("Which moves")
	ada.types("b", "▸(b)")
	ada.types("q", "Write down")
	check(t, ada.Wait())
	teacher.sees("1 away")
	teacher.types("a", "1 of 1 answered")

	teacher = c.restart().teach(specOf("workshop"))
	teacher.types("s"+end+"o", "Which moves")
	teacher.types(switchView+"a", "1 of 1 answered")
}

func TestTheKeptFormatOfWhatWasSentOpensAndOthersAreRefused(t *testing.T) {
	t.Parallel()
	kept := string(must(os.ReadFile(filepath.Join("..", "..", "project", "testdata", "formats", "sent-1.json"))))
	folder := t.TempDir()
	check(t, os.Mkdir(filepath.Join(folder, "server"), 0o777))
	write := func(content string) {
		check(t, os.WriteFile(filepath.Join(folder, "server", "sent.json"), []byte(content), 0o666))
	}
	for content, words := range map[string]string{kept[:40]: "damaged", strings.Replace(kept, ":1,", ":99,", 1): "install a newer one"} {
		write(content)
		if _, err := server.Open(server.Options{Folder: folder}); err == nil || !strings.Contains(err.Error(), words) {
			t.Fatalf("%s gives %v", content, err)
		}
	}
	write(kept)
	c := serveFolder(t, folder, classCode, nil)
	c.join("bob").sees("6 jobs, 3 machines")
	ada := c.join("ada")
	ada.types(right, "step 1")
	ada.sees("joinery")
}
