//go:build unix

// Command benchmarks measures the figures of docs/performance.md and
// docs/experiments.md. Run it from the top of the repository:
//
//	go run ./docs/benchmarks peers [ROW...]
//	go run ./docs/benchmarks experiments [NAME...]
//	go run ./docs/benchmarks tau [D...]
package main

import (
	"fmt"
	"log"
	"os"
	"slices"

	"wellspaced/engine"
	"wellspaced/scenes"
)

func main() {
	log.SetFlags(0)
	commands := map[string]func(only []string){
		"peers": comparePeers, "experiments": runExperiments, "tau": findSmallestTau,
	}
	if len(os.Args) < 2 || commands[os.Args[1]] == nil {
		log.Fatal("usage: benchmarks peers|experiments|tau [NAME...]")
	}
	commands[os.Args[1]](os.Args[2:])
}

type job struct {
	name string
	run  func()
}

// runNamed runs every job if none is named.
func runNamed(names []string, jobs []job) {
	for _, name := range names {
		if !slices.ContainsFunc(jobs, func(j job) bool { return j.name == name }) {
			log.Fatalf("nothing is called %q", name)
		}
	}
	for _, j := range jobs {
		if len(names) == 0 || slices.Contains(names, j.name) {
			j.run()
		}
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func scene(spec string) engine.Points {
	in, err := scenes.Open(scenes.Prefix+spec, scenes.Options{})
	check(err)
	return in.Points
}

func uniform(n, dim int) engine.Points { return scene(fmt.Sprintf("uniform,n=%d,d=%d", n, dim)) }
