package engine_test

import (
	"context"
	"errors"
	"fmt"

	"wellspaced/engine"
)

func ExampleRun() {
	points := engine.Points{Dim: 2, Coords: []float64{0, 0, 1, 0, 0, 1, 1, 1, 1, 1.000001}}
	result, err := engine.Run(context.Background(), points, engine.Options{Tau: 6})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(result.Stats.Inputs, "inputs in", len(result.Layers), "layers")
	fmt.Println("well spaced:", result.Stats.WorstAspect <= 6)
	// Output:
	// 5 inputs in 2 layers
	// well spaced: true
}

func ExampleRun_events() {
	points := engine.Points{Dim: 1, Coords: []float64{0, 10, 4, 3}}
	events, finished := make(chan []engine.Event), make(chan error)
	go func() {
		_, err := engine.Run(context.Background(), points, engine.Options{Events: events})
		finished <- err
	}()
	for batch := range events {
		for _, e := range batch {
			if e.Type == engine.InputChosen {
				fmt.Println("insert", points.At(int(e.Row)))
			}
		}
	}
	fmt.Println("error:", <-finished)
	// Output:
	// insert [4]
	// insert [10]
	// insert [0]
	// insert [3]
	// error: <nil>
}

func ExampleBudgetError() {
	points := engine.Points{Dim: 2, Coords: []float64{0, 0, 1, 0, 1, 1e-30}}
	_, err := engine.Run(context.Background(), points, engine.Options{Flat: true, MaxVertices: 50})
	if budget, ok := errors.AsType[*engine.BudgetError](err); ok {
		fmt.Println("stopped at", budget.MaxVertices, "vertices")
	}
	// Output: stopped at 50 vertices
}
