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

	"wellspaced/engine"
	"wellspaced/scenes"
)

func main() {
	log.SetFlags(0)
	commands := map[string]func(only []string){"peers": comparePeers, "experiments": runExperiments, "tau": findSmallestTau}
	if len(os.Args) < 2 || commands[os.Args[1]] == nil {
		log.Fatal("usage: benchmarks peers|experiments|tau [NAME...]")
	}
	commands[os.Args[1]](os.Args[2:])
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
