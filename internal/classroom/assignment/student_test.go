package assignment

import (
	"fmt"
	"strings"
	"testing"
)

const personal = "generate: flowshop jobs=4 machines=2 seed=7\nbudget: 100"

// The seed is the first eight bytes that `printf 7:adalovelace | sha256sum` gives.
func TestAStudentGetsTheSameInstanceEverywhereAndForGood(t *testing.T) {
	if seed := seedOf("Ada Lovelace", 7); seed != 0x34a9192b2d239cae {
		t.Errorf("the seed is %#x", seed)
	}
	for family, want := range map[string]string{
		"crauwels":          "20f5d315",
		"al-nuaimi":         "750ff637",
		"al-zuwaini":        "b9fe7187",
		"flowshop":          "7562f140",
		"jobshop":           "6c3f86b8",
		"fuzzy":             "64b4ea19",
		"parallel":          "ac1f87ff",
		"unrelated":         "90159178",
		"flexible-flowshop": "c6c62128",
		"flexible":          "0121bf1a",
		"single-setups":     "dcfcf8e8",
		"flowshop-setups":   "e1362a41",
		"flowshop-due":      "a42dbe8c",
		"jobshop-due":       "25917764"} {
		rules := rulesOf(t, "budget: 1\ngenerate: "+family, "Ada Lovelace")
		if got := fmt.Sprintf("%.4x", Digest(rules.Problem.Instance())); got != want {
			t.Errorf("%s gives an instance with the digest %s, and gave %s", family, got, want)
		}
	}
}

func TestSpellingsOfANameShareAnInstance(t *testing.T) {
	for _, spellings := range [][]string{
		{"Ada Lovelace", " ada  LOVELACE ", "ada.lovelace", "AdaLovelace", "Ａda Lovelace"},
		{"José Núñez", "Jose\u0301 Nu\u0301n\u0303ez", "JOSÉ NÚÑEZ"},
		{"Işık İnce", "IŞIK İNCE", "işik ince"},
		{"Strauß", "STRAUSS"},
		{"王 芳", "王芳"},
	} {
		want := Digest(rulesOf(t, personal, spellings[0]).Problem.Instance())
		for _, name := range spellings {
			if Digest(rulesOf(t, personal, name).Problem.Instance()) != want {
				t.Errorf("%q has another instance than %q", name, spellings[0])
			}
		}
	}
}

func TestAClassOfAThousandSharesNoInstanceAndNoSeed(t *testing.T) {
	a := parsed(t, head+personal)
	owners := map[string]string{}
	for i := range 1000 {
		rules, err := a.For(fmt.Sprint("s", i))
		if err != nil {
			t.Fatal(err)
		}
		start, _ := rules.Start()
		for _, own := range []string{fmt.Sprint(Digest(rules.Problem.Instance())), fmt.Sprint(start.Seed)} {
			if owners[own] != "" {
				t.Fatalf("%s and %s share %s", owners[own], rules.Student, own)
			}
			owners[own] = rules.Student
		}
	}
	nextYear := rulesOf(t, strings.Replace(personal, "seed=7", "seed=8", 1), "s0")
	if owners[fmt.Sprint(Digest(nextYear.Problem.Instance()))] != "" {
		t.Error("another seed gives the same instance")
	}
}

func TestANameIsTextThatCanBeShownAndNamesAFile(t *testing.T) {
	for _, name := range []string{"", " - ", "a\x1b[31m", "a\xff", strings.Repeat("a", longestName+1)} {
		if _, err := TidyName(name); err == nil {
			t.Errorf("%q is taken", name)
		}
	}
	if stem := rulesOf(t, personal, `../O'Neil:\Zoë`).FileStem(); stem != "o-neil-zoë-week-3" {
		t.Errorf("the file is named %q", stem)
	}
}
