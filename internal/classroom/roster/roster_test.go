package roster

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"tabuloom/internal/text"
	"tabuloom/internal/text/csvtext"
)

func TestANameStaysText(t *testing.T) {
	for _, name := range []string{"ada", "Ada.Lovelace", "s1234567", "José", "Nguyễn", "Łukasz", "Иван", "山田たろう", "अमित", "con", "NUL.x"} {
		tidy, err := Tidy(name)
		folder := folderOf(tidy)
		isText := text.Plain(tidy) == tidy && csvtext.Guard(tidy) == tidy
		if err != nil || !isText || !filepath.IsLocal(folder) || windowsDevice.MatchString(folder) {
			t.Errorf("%s is %q in %q: %v", name, tidy, folder, err)
		}
	}
	for _, name := range []string{
		"", ".", "..", "a/b", `a\b`, "a:b", "a.", "-a", "=a", "@a", "a;=1", "a,b", "a b", "a\n", "a\x1b[m", "a\u202e", "a\u200b", "\u3164",
		"a\xff", "pаul", "ᎪᎠᎪ", "ɑdɑ", "a\u0336", "℀", strings.Repeat("a", 33),
	} {
		if tidy, err := Tidy(name); err == nil {
			t.Errorf("%q is taken as %q", name, tidy)
		}
	}
}

func TestNamesThatLookAlikeAreOne(t *testing.T) {
	path := filepath.Join(t.TempDir(), "roster.json")
	r, _ := Open(path, 100)
	for _, group := range []string{
		"bill BILL BiII b1ll ｂｉｌｌ", "coco C0C0 сосо СОСО", "anna ANNA ΑΝΝΑ", "tom torn ТОМ", "josé jose\u0301", "jose",
		"a.b a_b a-b", "ab",
	} {
		names := strings.Fields(group)
		first, code, err := r.Take(names[0], "")
		if err != nil {
			t.Fatal(names[0], err)
		}
		r, _ = Open(path, 100)
		for _, name := range names {
			found, _ := r.Find(name)
			_, _, err := r.Take(name, "")
			if !errors.Is(err, ErrTaken) || found != first || !found.HasCode(code) || found.HasCode(code+"x") {
				t.Errorf("%s is not %s: %v", name, names[0], err)
			}
		}
	}
}
