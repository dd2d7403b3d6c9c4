package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"tabuloom/engine"
)

// baselineShops have Taillard's seeds, from which the C program makes the same instances.
var baselineShops = []struct {
	name string
	seed int
}{{"ta081", 450926852}, {"ta101", 2013025619}}

// againstBaseline runs Pan and Ruiz's IGA in C and in Go by turns, and compares their scans a second.
func againstBaseline() (string, error) {
	folder, err := os.MkdirTemp("", "baseline")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(folder)
	program := filepath.Join(folder, "iga")
	output, err := exec.Command("cc", "-O3", "-march=native", "docs/baseline/iga.c", "-o", program, "-lm").CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("it needs a C compiler, cc, and to be run at the top of the repository: %w\n%s", err, output)
	}
	const seeds = 3
	var ratios []string
	for _, shop := range baselineShops {
		spec, err := specOf(shop.name, "pan-ruiz-iga", time.Second)
		if err != nil {
			return "", err
		}
		var inC, inGo float64
		for seed := range uint64(seeds) {
			spec.Seed = seed + 1
			rate, err := scansInC(program, spec, shop.seed)
			if err != nil {
				return "", err
			}
			end, err := engine.Solve(context.Background(), spec)
			if err != nil {
				return "", err
			}
			inC += rate / seeds
			inGo += float64(end.Counters["scans"]) / end.Elapsed.Seconds() / seeds
		}
		ratios = append(ratios, fmt.Sprintf("%s: %.0f scans a second, %.2f times C's %.0f", shop.name, inGo, inGo/inC, inC))
	}
	return strings.Join(ratios, "; "), nil
}

func scansInC(program string, spec engine.Spec, taillardSeed int) (perSecond float64, err error) {
	in := spec.Problem.Instance()
	output, err := exec.Command(program, strconv.Itoa(len(in.Jobs)), strconv.Itoa(len(in.Machines)), strconv.Itoa(taillardSeed),
		fmt.Sprint(spec.Limits.Time.Seconds()), fmt.Sprint(spec.Seed)).Output()
	if err != nil {
		return 0, err
	}
	var result struct{ Scans, Seconds float64 }
	err = json.Unmarshal(output, &result)
	return result.Scans / result.Seconds, err
}

// watchedRate runs the screen's own benchmark.
func watchedRate() (string, error) {
	output, err := exec.Command("go", "test", "./tui", "-run", "^$", "-bench", "WatchedRate", "-benchtime", "20x").CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%w\n%s", err, output)
	}
	var rates []string
	for _, match := range regexp.MustCompile(`WatchedRate/(\S+?)(?:-\d+)?\s.*\s(\S+) %-of-headless`).FindAllSubmatch(output, -1) {
		rates = append(rates, fmt.Sprintf("%s: %s%%", match[1], match[2]))
	}
	return strings.Join(rates, "; ") + " of the speed without a screen", nil
}
