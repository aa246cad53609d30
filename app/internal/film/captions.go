package film

import (
	"bufio"
	"context"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"strings"

	"wellspaced/app/internal/atomicfile"
	"wellspaced/app/internal/pane"
	"wellspaced/app/internal/sheet"
	"wellspaced/app/internal/words"
)

const (
	// Captions that last under leastCue seconds are summed up, in cues of about summaryCue.
	leastCue, summaryCue = 0.9, 3.0
	// maxCueWords is what fits the two lines that players allow.
	maxCueWords = 16
)

// cue is text for some frames, of which end is left out.
type cue struct {
	first, end int
	text       string
}

// CaptionsPath is where a film's captions go: beside it, or among its frames.
func (j *Job) CaptionsPath() string {
	if j.isSequence() {
		return filepath.Join(filepath.Dir(j.Output), "captions.srt")
	}
	return strings.TrimSuffix(j.Output, filepath.Ext(j.Output)) + ".srt"
}

// runCues follows the captions of a film of a run.
func (p *production) runCues() (cues []cue) {
	own := painter{production: p}
	var brief []cue // those too short to read, since the last that was not
	for first := 0; first < p.total; {
		now := cue{first, first + 1, own.spoken(first)}
		for now.end < p.total && own.spoken(now.end) == now.text {
			now.end++
		}
		first = now.end
		if float64(now.end-now.first) < leastCue*p.FPS && now.end < p.total {
			brief = append(brief, now)
			continue
		}
		cues = append(append(cues, p.sumUp(brief)...), now)
		brief = nil
	}
	return cues
}

// spoken returns what a frame's captions say, with a line for each run.
func (p *painter) spoken(frame int) string {
	scene := p.scene(frame)
	panes := p.mirror(0, scene, scene.View)
	var lines []string
	for i, caption := range sheet.Captions(panes) {
		shown := panes.Panes()[i]
		if shown == panes.Lead() && scene.heading != "" {
			caption = scene.heading + ". " + caption
		}
		if panes.Follower() != nil {
			caption = shown.Title + ": " + caption
		}
		if !shown.View.Style.Unrefined {
			lines = append(lines, caption)
		}
	}
	return strings.Join(lines, "\n")
}

// sumUp replaces a stretch of brief cues with fewer, of equal length.
func (p *production) sumUp(brief []cue) (cues []cue) {
	if len(brief) <= 1 {
		return brief
	}
	start, frames := brief[0].first, brief[len(brief)-1].end-brief[0].first
	parts := int(math.Ceil(float64(frames) / (summaryCue * p.FPS)))
	for part := range parts {
		first, end := start+frames*part/parts, start+frames*(part+1)/parts
		text := summary(p.scene(first), p.scene(end-1))
		if part > 0 && cues[len(cues)-1].text == text {
			cues[len(cues)-1].end = end
		} else {
			cues = append(cues, cue{first, end, text})
		}
	}
	return cues
}

// summary is true of every frame from one scene to another.
func summary(first, last Scene) string {
	if first.View.Drill != nil {
		return "The ellipsoid method closes in on the far corner."
	}
	lead := first.Panes.Lead()
	before, after := pane.CountsAt(lead.Run, first.View.Step), pane.CountsAt(lead.Run, last.View.Step)
	text := fmt.Sprintf("%s of %s input points are in, and refinement has added %s vertices.",
		span(before.Inputs, after.Inputs), words.Whole(lead.Run.Input.Len()),
		span(before.Vertices-before.Inputs, after.Vertices-after.Inputs))
	if first.Panes.Follower() != nil {
		return lead.Title + ": " + text
	}
	return text
}

func span(a, b int) string {
	if a == b {
		return words.Whole(a)
	}
	return words.Whole(a) + " to " + words.Whole(b)
}

// narrationCues shares some frames among the parts of a text, by their words. A part ends with its sentence.
func narrationCues(text string, first, end int) (cues []cue) {
	all := strings.Fields(text)
	frameOf := func(word int) int { return first + (end-first)*word/len(all) }
	for start := 0; start < len(all); {
		length := 1
		for start+length < len(all) && !strings.ContainsAny(lastByte(all[start+length-1]), ".?!") {
			length++
		}
		parts := (length + maxCueWords - 1) / maxCueWords
		for part := range parts {
			from, to := start+length*part/parts, start+length*(part+1)/parts
			cues = append(cues, cue{frameOf(from), frameOf(to), strings.Join(all[from:to], " ")})
		}
		start += length
	}
	return cues
}

func lastByte(word string) string { return word[len(word)-1:] }

// markup matches the start of what a player would take for a tag or a time, and not for text.
var markup = regexp.MustCompile(`(<)([A-Za-z/])|(\{)(\\)|(--)(>)`)

// plainText breaks up any markup with a word joiner, which is not seen.
func plainText(text string) string { return markup.ReplaceAllString(text, "$1$3$5\u2060$2$4$6") }

func timestamp(seconds float64) string {
	ms := int(math.Round(1000 * seconds))
	return fmt.Sprintf("%02d:%02d:%02d,%03d", ms/3_600_000, ms/60_000%60, ms/1000%60, ms%1000)
}

// writeCaptions writes SubRip text. A sequence keeps its frames' numbers, so its captions are the whole film's.
func (p *production) writeCaptions(ctx context.Context) error {
	first, end := p.First, p.End
	if p.isSequence() {
		first, end = 0, p.total
	}
	at := func(frame int) string { return timestamp(float64(frame-first) / p.FPS) }
	return atomicfile.Write(ctx, p.CaptionsPath(), func(w *bufio.Writer) error {
		number := 0
		for _, c := range p.cues() {
			if from, to := max(c.first, first), min(c.end, end); from < to && c.text != "" {
				number++
				// The writer keeps its error.
				_, _ = fmt.Fprintf(w, "%d\n%s --> %s\n%s\n\n", number, at(from), at(to), plainText(c.text))
			}
		}
		return nil
	})
}
