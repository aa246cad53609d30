// Package variant names changes to the options of a run, as --versus, lessons and links write them.
package variant

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"wellspaced/app/internal/words"
	"wellspaced/engine"
)

// Variant is a list of changes. Unlike engine.Options it can turn an option off.
// The zero value changes nothing, and no method alters one.
type Variant []change

type change struct {
	key, text string
	apply     func(o *engine.Options)
}

// option is one key: how it is read, how it is written, and how a pane's title says it.
type option struct {
	key   string
	parse func(text string) (func(o *engine.Options), error)
	write func(o engine.Options) string
	title func(s engine.Settings) string
}

// unrefinedKey is no option of the engine's: "refine=no" asks for the input's own Delaunay graph.
const unrefinedKey = "refine"

var options = []option{
	choice("order", "greedy", "input", func(o *engine.Options) *bool { return &o.InputOrder },
		func(s engine.Settings) string { return pick(s.InputOrder, "file order", "greedy order") }),
	choice("flat", "no", "yes", func(o *engine.Options) *bool { return &o.Flat },
		func(s engine.Settings) string { return pick(s.Flat, "no layers", "layers") }),
	choice("span", "no", "yes", func(o *engine.Options) *bool { return &o.Span },
		func(s engine.Settings) string {
			return pick(s.Subspace.Rank() > 0, "in the subspace", "in the whole space")
		}),
	{"paper", parsePaper, func(o engine.Options) string { return pick(o.Paper, "yes", "no") },
		func(s engine.Settings) string { return pick(s.Paper, "the paper's rules", "shortcuts") }},
	{"solver", parseSolver, func(o engine.Options) string { return string(o.Solver) },
		func(s engine.Settings) string { return string(s.Solver) + " solver" }},
	number("tau", "τ", func(o *engine.Options) *float64 { return &o.Tau }),
	number("epsilon", "ε", func(o *engine.Options) *float64 { return &o.Epsilon }),
	number("eta", "η", func(o *engine.Options) *float64 { return &o.Eta }),
	{"max-vertices", parseBudget, func(o engine.Options) string { return strconv.Itoa(o.MaxVertices) },
		func(s engine.Settings) string { return "budget " + words.Whole(s.MaxVertices) }},
	choice(unrefinedKey, "yes", "no", func(*engine.Options) *bool { return new(bool) },
		func(engine.Settings) string { return "" }),
}

func pick(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func choice(key, off, on string, field func(*engine.Options) *bool, title func(engine.Settings) string) option {
	parse := func(text string) (func(o *engine.Options), error) {
		if text != on && text != off {
			return nil, fmt.Errorf("%q is neither %s nor %s", text, on, off)
		}
		return func(o *engine.Options) { *field(o) = text == on }, nil
	}
	return option{key, parse, func(o engine.Options) string { return pick(*field(&o), on, off) }, title}
}

func number(key, symbol string, field func(*engine.Options) *float64) option {
	parse := func(text string) (func(o *engine.Options), error) {
		x, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return nil, fmt.Errorf("%q is not a number", text)
		}
		return func(o *engine.Options) { *field(o) = x }, nil
	}
	write := func(o engine.Options) string { return fmt.Sprint(*field(&o)) }
	return option{key, parse, write, func(s engine.Settings) string { return symbol + " = " + write(s.Options()) }}
}

// The paper's rules name a solver, so either choice replaces the other.
func parsePaper(text string) (func(o *engine.Options), error) {
	if text != "yes" && text != "no" {
		return nil, fmt.Errorf("%q is neither yes nor no", text)
	}
	return func(o *engine.Options) {
		if isPaper := text == "yes"; isPaper != o.Paper {
			o.Paper, o.Solver = isPaper, ""
		}
	}, nil
}

func parseSolver(text string) (func(o *engine.Options), error) {
	solver := engine.Solver(text)
	if !slices.Contains([]engine.Solver{"", engine.Auto, engine.Ellipsoid, engine.Exact, engine.Linear}, solver) {
		return nil, fmt.Errorf("no solver is called %q: %w", text, engine.ErrUnknownSolver)
	}
	return func(o *engine.Options) {
		o.Solver = solver
		o.Paper = o.Paper && solver != engine.Exact && solver != engine.Linear
	}, nil
}

func parseBudget(text string) (func(o *engine.Options), error) {
	n, err := strconv.ParseUint(text, 10, 31)
	if err != nil {
		return nil, fmt.Errorf("%q is not a whole number", text)
	}
	return func(o *engine.Options) { o.MaxVertices = int(n) }, nil
}

// Keys lists the options that a variant can change.
func Keys() (keys []string) {
	for _, o := range options {
		keys = append(keys, o.key)
	}
	return keys
}

// Parse reads a list such as "order=greedy,tau=4". Empty text, or "none", changes nothing.
func Parse(text string) (v Variant, err error) {
	if strings.TrimSpace(text) == "none" {
		return nil, nil
	}
	for pair := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		key, value, _ := strings.Cut(pair, "=")
		if strings.TrimSpace(value) == "" {
			return nil, fmt.Errorf("%q is not KEY=VALUE, as in order=greedy or tau=4", pair)
		}
		if v, err = v.With(strings.TrimSpace(key), strings.TrimSpace(value)); err != nil {
			return nil, err
		}
	}
	return v, nil
}

// With returns the variant with one more change.
func (v Variant) With(key, text string) (Variant, error) {
	i := slices.Index(Keys(), key)
	if i < 0 {
		return nil, fmt.Errorf("%q is none of %s", key, strings.Join(Keys(), ", "))
	}
	apply, err := options[i].parse(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", key, err)
	}
	return append(slices.Clip(v), change{key, text, apply}), nil
}

// Between returns the changes that lead from one set of options to another.
func Between(from, to engine.Options) (v Variant) {
	for _, o := range options {
		if text := o.write(to); text != o.write(v.Apply(from)) {
			v, _ = v.With(o.key, text) // each option reads what it writes
		}
	}
	return v
}

// Apply returns the options with the changes made.
func (v Variant) Apply(o engine.Options) engine.Options {
	for _, c := range v {
		c.apply(&o)
	}
	return o
}

// Unrefined reports whether the variant is the input's own Delaunay graph, and so no run at all.
func (v Variant) Unrefined() bool {
	return slices.ContainsFunc(v, func(c change) bool { return c.key == unrefinedKey && c.text == "no" })
}

// Each yields the keys and their values.
func (v Variant) Each(yield func(key, text string) bool) {
	for _, c := range v {
		if !yield(c.key, c.text) {
			return
		}
	}
}

// String returns the text that Parse reads.
func (v Variant) String() string {
	var pairs []string
	for key, text := range v.Each {
		pairs = append(pairs, key+"="+text)
	}
	return strings.Join(pairs, ",")
}

// Title names a run by each of the variant's options, as the run really has them.
func (v Variant) Title(s engine.Settings) string {
	var parts []string
	for _, o := range options {
		isChanged := slices.ContainsFunc(v, func(c change) bool { return c.key == o.key })
		if title := o.title(s); isChanged && title != "" {
			parts = append(parts, title)
		}
	}
	title := strings.Join(parts, ", ")
	if title != "" && title[0] >= 'a' && title[0] <= 'z' {
		title = strings.ToUpper(title[:1]) + title[1:]
	}
	return title
}
