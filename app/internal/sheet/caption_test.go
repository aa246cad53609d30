package sheet_test

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wellspaced/app/internal/fixture"
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/timeline"
	"wellspaced/app/internal/view"
	"wellspaced/engine"
)

// reader checks what one picture says against the oracle.
type reader struct {
	exported
	t           *testing.T
	run         *timeline.Timeline
	step        int
	now, before diagram
}

func (r reader) wants(isTrue bool, what string) {
	if !isTrue {
		r.t.Fatalf("step %d: %s: %s", r.step, what, r.Prose())
	}
}

// equal allows for a caption's three digits.
func (r reader) equal(said, truth float64) {
	r.wants(math.Abs(said-truth) <= 0.0051*truth, "the truth is "+strconv.FormatFloat(truth, 'g', 5, 64))
}

func (r reader) labels(name string, at xy) {
	const farthest = 70 // pixels
	isIt := func(text fixture.Text) bool {
		distance := text.GapTo(r.pixel(at))
		return slices.Contains(strings.Split(text.Words, " = "), name) && distance > 3 && distance < farthest
	}
	r.wants(r.area.Contains(r.pixel(at)) && slices.ContainsFunc(r.Texts, isIt), name+" is not labelled in view")
}

// named returns a vertex, which the picture must label.
func (r reader) named(d diagram, id float64) site {
	s := d.withID(id)
	r.labels(strconv.Itoa(s.id), s.at)
	return s
}

func (r reader) circles(centre xy, radius float64) {
	const smallest = 6 // pixels, under which dashes run together
	pixels := radius * r.zoom
	r.wants(pixels < smallest || r.HasCircle(r.pixel(centre), pixels), "a circle has the wrong radius")
}

// p returns the input that is being placed, which the picture must label.
func (r reader) p() xy {
	chosen, _ := r.run.Chosen(r.step)
	at := plain(r.run.RowPlace(chosen.A))
	r.labels("p", at)
	return at
}

func (r reader) measures(d diagram, s site, aspect float64) {
	outradius := d.outradius(s)
	r.equal(aspect, d.aspect(s))
	r.circles(s.at, d.inradius(s))
	r.circles(s.at, outradius)
}

// reaches checks a ball of 2R. That R is a stored bound, and so at least the truth.
func (r reader) reaches(d diagram, s site, reach float64) {
	outradius := d.outradius(s)
	r.wants(reach > 0.994*2*outradius, "2R is too small")
	r.equal(reach, 2*r.run.Outradius(s.node, r.step))
	r.circles(s.at, 2*r.run.Outradius(s.node, r.step))
}

func (r reader) inputsIn(wanted bool) (inputs diagram) {
	for row, placed := range r.run.Placed {
		if (int(placed) <= r.step) == wanted {
			inputs = append(inputs, site{at: plain(r.run.RowPlace(int32(row)))})
		}
	}
	return inputs
}

// claims gives the check of each kind of caption. A # stands for a number.
var claims = map[string]func(r reader, n []float64){
	"farthest from the inputs so far: # from the nearest": func(r reader, n []float64) {
		placed := r.inputsIn(true)
		r.labels("φ(p)", placed.nearest(r.p()).at)
		r.equal(n[0], gap(r.p(), placed.nearest(r.p()).at))
		for _, other := range r.inputsIn(false) {
			r.wants(gap(other.at, placed.nearest(other.at).at) < 1.006*n[0], "another point is farther")
		}
	},
	"p is next in the file, # from the point before": func(r reader, n []float64) {
		chosen, _ := r.run.Chosen(r.step)
		previous := plain(r.run.RowPlace(chosen.A - 1))
		r.labels("the point before", previous)
		r.equal(n[0], gap(r.p(), previous))
	},
	"the ray leaves cell # and enters cell #": func(r reader, n []float64) {
		chosen, _ := r.run.Chosen(r.step)
		from, to := plain(r.run.Place(chosen.B)), r.p()
		var crossed []site
		for share := 0.0; share <= 1; share += 1.0 / 4096 {
			crossed = append(crossed, r.now.nearest(xy{X: from.X + share*(to.X-from.X), Y: from.Y + share*(to.Y-from.Y)}))
		}
		crossed = slices.Compact(crossed)
		left := slices.Index(crossed, r.named(r.now, n[0]))
		r.wants(left >= 0 && slices.Index(crossed, r.named(r.now, n[1])) == left+1, "the ray does not")
	},
	"p lies in cell #: insert it as vertex #": func(r reader, n []float64) {
		r.wants(r.named(r.now, n[1]).at == r.p(), "that vertex is not p")
		if r.run.Insertions[r.run.InsertionAt(r.step)].Lead == int32(r.step) { // after a snap that cell has gone
			r.wants(r.named(r.before, n[0]) == r.before.nearest(r.p()), "p lies in another")
		}
	},
	"in the cell of Steiner point #, # away": func(r reader, n []float64) {
		steiner := r.named(r.before, n[0])
		r.wants(steiner == r.before.nearest(r.p()), "p lies in another")
		r.equal(n[1], gap(steiner.at, r.p()))
	},
	"Search: # is # from #, inside #'s ball of 2R = #": func(r reader, n []float64) {
		tested := r.named(r.now, n[3])
		r.equal(n[1], gap(r.named(r.now, n[0]).at, tested.at))
		r.reaches(r.now, tested, n[4])
		r.wants(n[1] <= n[4], "it is outside")
	},
	"Search: # is # from #, outside #'s ball of 2R = #": func(r reader, n []float64) {
		tested := r.named(r.now, n[3])
		r.equal(n[1], gap(r.named(r.now, n[0]).at, tested.at))
		r.reaches(r.now, tested, n[4])
		r.wants(n[1] > n[4], "it is inside")
	},
	"Join # to #, by an edge of length #": func(r reader, n []float64) {
		r.equal(n[2], gap(r.named(r.now, n[0]).at, r.named(r.now, n[1]).at))
	},
	"Edge #–# is # long, over 2R = # at #": func(r reader, n []float64) {
		r.equal(n[2], gap(r.named(r.now, n[0]).at, r.named(r.now, n[1]).at))
		r.reaches(r.now, r.named(r.now, n[4]), n[3])
		r.wants(n[2] > n[3], "it is shorter")
	},
	"the bisector of edge #–# misses cell # by a gap of #": func(r reader, n []float64) {
		own := r.named(r.now, n[2])
		other := r.named(r.now, n[1])
		least := math.Inf(1)
		for _, c := range r.now.corners(own) {
			least = min(least, (math.Pow(gap(c.at, other.at), 2)-math.Pow(gap(c.at, own.at), 2))/2/gap(own.at, other.at))
		}
		r.equal(n[3], least)
	},
	"far corner of cell #: r = # and R = #, so it has aspect R/r = #": func(r reader, n []float64) {
		s := r.named(r.now, n[0])
		outradius := r.now.outradius(s)
		r.equal(n[1], r.now.inradius(s))
		r.equal(n[2], outradius)
		r.measures(r.now, s, n[3])
	},
	"Cell # has aspect R/r = #, above τ = #, so it joins": func(r reader, n []float64) {
		r.measures(r.now, r.named(r.now, n[0]), n[1])
		r.wants(n[1] > n[2] && n[2] == r.run.Settings.Tau, "it is within τ")
	},
	"Cell # has true aspect #, but a bound of R/r = #, above τ = #, so it joins": func(r reader, n []float64) {
		r.equal(n[1], r.now.aspect(r.named(r.now, n[0])))
		r.wants(n[1] <= n[3] && n[3] < n[2], "τ is not between them")
	},
	"Cell # has aspect R/r = #, above τ = #: insert its far corner as Steiner point #": func(r reader, n []float64) {
		s := r.named(r.before, n[0])
		outradius := r.before.outradius(s)
		r.measures(r.before, s, n[1])
		r.equal(gap(r.named(r.now, n[3]).at, s.at), outradius)
	},
	"inball of cell # has radius r = #: half the way to the nearest vertex, #": func(r reader, n []float64) {
		s := r.named(r.now, n[0])
		r.equal(n[1], r.now.inradius(s))
		r.equal(n[1], gap(s.at, r.named(r.now, n[2]).at)/2)
		r.circles(s.at, r.now.inradius(s))
	},
	"Cell # has r = # and R = #, so its aspect R/r is #,": func(r reader, n []float64) {
		s := r.named(r.now, n[0])
		r.equal(n[1], r.now.inradius(s))
		r.equal(n[2], r.now.aspect(s)*r.now.inradius(s))
		r.measures(r.now, s, n[3])
		r.wants(strings.Contains(r.Prose(), ": bad.") == (n[3] > r.run.Settings.Tau), "the verdict is wrong")
	},
	"far corner of cell # is R = # from its vertex": func(r reader, n []float64) {
		s := r.named(r.now, n[0])
		outradius := r.now.outradius(s)
		r.equal(n[1], outradius)
		r.circles(s.at, outradius)
	},
	"far corner of cell # is # from each of #, # and #": func(r reader, n []float64) {
		s := r.named(r.now, n[0])
		meets := [2]site{r.named(r.now, n[3]), r.named(r.now, n[4])}
		r.equal(n[1], r.now.aspect(s)*r.now.inradius(s))
		for _, c := range r.now.corners(s) {
			if slices.Contains(c.meets[:], meets[0]) && slices.Contains(c.meets[:], meets[1]) {
				r.equal(n[1], gap(c.at, s.at))
				r.circles(c.at, gap(c.at, s.at))
				return
			}
		}
		r.wants(false, "those cells do not meet")
	},
	"Cell # has aspect #. This edge faces #°, and none can face under #°": func(r reader, n []float64) {
		s, sine := r.named(r.now, n[0]), 1.0
		for _, c := range r.now.corners(s) {
			sine = min(sine, min(gap(s.at, c.meets[0].at), gap(s.at, c.meets[1].at))/2/gap(c.at, s.at))
		}
		r.equal(n[2], math.Asin(sine)*180/math.Pi)
		r.equal(n[3], math.Asin(1/r.now.aspect(s))*180/math.Pi)
	},
	"At vertex #, a ball of radius lfs = # just reaches two inputs. Its inball has r = #": func(r reader, n []float64) {
		s := r.named(r.now, n[0])
		var distances []float64
		for _, input := range r.inputsIn(true) {
			distances = append(distances, gap(input.at, s.at))
		}
		slices.Sort(distances)
		r.equal(n[1], distances[1])
		r.equal(n[2], r.now.inradius(s))
		r.circles(s.at, distances[1])
	},
	"Done: # input points became # vertices in # layer": func(r reader, n []float64) {
		r.wants(int(n[0]) == r.run.Input.Len() && int(n[1]) == len(r.now) && n[2] == 1, "the counts are wrong")
	},
}

// viewsOf returns a sample of each type of event, and each topic on some cells.
func viewsOf(run *timeline.Timeline) (views []view.View) {
	const eachOfTheFirst, thenEvery = 4, 41
	seen := map[[2]int]int{}
	for step := 1; step <= run.Len(); step++ {
		v, e := view.New(run), run.Event(step)
		v.Step, v.Grain = step, timeline.ByEvent
		kind := [2]int{int(e.Type), int(e.Test)}
		if e.Type == engine.Insert {
			kind[1] = int(run.Nodes[e.A].Kind)
		}
		seen[kind]++
		if seen[kind] > eachOfTheFirst && seen[kind]%thenEvery != 0 {
			continue
		}
		views = append(views, v)
		if e.Type == engine.CellQueued {
			v.Selected, v.Step = e.A, run.Stop(timeline.ByInsertion, run.InsertionAt(step)+1)
			for _, v.Explain = range view.Topics {
				views = append(views, v)
			}
		}
	}
	return views
}

func TestEveryNumberInACaptionIsTrueAndEveryNameIsLabelled(t *testing.T) {
	checked, patterns := map[string]int{}, map[string]*regexp.Regexp{}
	for claim := range claims {
		patterns[claim] = regexp.MustCompile(strings.ReplaceAll(regexp.QuoteMeta(claim), "#", `(\d+(?:\.\d+)?(?:e-?\d+)?)`))
	}
	for _, options := range []engine.Options{{Flat: true}, {InputOrder: true}, {Flat: true, Paper: true}} {
		run := fixture.Timeline(t, "uniform,n=11,seed=2", options)
		panes := pane.NewGroup(nil, run)
		export(t, panes, view.New(run)) // which gives the pane its shape
		for _, v := range viewsOf(run) {
			v.Camera = panes.Framing(v, view.FollowAction)
			r := reader{export(t, panes, v), t, run, v.Step, diagramAt(run, v.Step), diagramAt(run, v.Step-1)}
			prose := r.Prose()
			for claim, check := range claims {
				match := patterns[claim].FindStringSubmatch(prose)
				if match == nil {
					continue
				}
				numbers := make([]float64, len(match)-1)
				for i := range numbers {
					numbers[i], _ = strconv.ParseFloat(match[i+1], 64) // the pattern admits only numbers
				}
				check(r, numbers)
				checked[claim]++
			}
		}
	}
	for claim := range claims {
		if checked[claim] == 0 {
			t.Errorf("no caption said %q", claim)
		}
	}
}
