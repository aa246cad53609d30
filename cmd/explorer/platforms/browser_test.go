package platforms

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode"
)

// page is a tab of headless Chromium, driven by its DevTools protocol through a pair of pipes.
type page struct {
	t        *testing.T
	commands *os.File
	replies  *os.File
	reader   *bufio.Reader
	session  string
	sent     int
}

// result has the fields that any of the calls here returns.
type result struct {
	TargetID, SessionID string
	Result              struct{ Value string }
}

func openPage(t *testing.T, link string) *page {
	address := "file://" + filepath.Join(unpack(t, "js-wasm"), "index.html") + "#" + link
	flags := strings.Fields(`--headless --remote-debugging-pipe --window-size=1280,800 --no-first-run --disable-quic
		--disable-background-networking --disable-component-update --disable-sync
		--use-angle=swiftshader --enable-unsafe-swiftshader`)
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox")
	}
	browser := exec.CommandContext(t.Context(), "chromium", append(flags, "--user-data-dir="+t.TempDir())...)
	theirCommands, commands, err := os.Pipe()
	must(t, err)
	replies, theirReplies, err := os.Pipe()
	must(t, err)
	browser.ExtraFiles = []*os.File{theirCommands, theirReplies}
	start(t, browser)
	must(t, theirCommands.Close())
	must(t, theirReplies.Close())
	p := &page{t: t, commands: commands, replies: replies, reader: bufio.NewReader(replies)}
	target := p.call("Target.createTarget", `{"url": %q}`, address).TargetID
	p.session = p.call("Target.attachToTarget", `{"targetId": %q, "flatten": true}`, target).SessionID
	return p
}

func (p *page) call(method, parameters string, values ...any) result {
	p.t.Helper()
	p.sent++
	message, err := json.Marshal(struct {
		ID      int             `json:"id"`
		Session string          `json:"sessionId,omitempty"`
		Method  string          `json:"method"`
		Params  json.RawMessage `json:"params"`
	}{p.sent, p.session, method, fmt.Appendf(nil, parameters, values...)})
	must(p.t, err)
	_, err = p.commands.Write(append(message, 0))
	must(p.t, err)
	must(p.t, p.replies.SetReadDeadline(time.Now().Add(patience)))
	for {
		var reply struct {
			ID     int
			Result result
			Error  *struct{ Message string }
		}
		text, err := p.reader.ReadBytes(0)
		must(p.t, err)
		must(p.t, json.Unmarshal(text[:len(text)-1], &reply))
		if reply.Error != nil {
			p.t.Fatalf("%s: %s", method, reply.Error.Message)
		}
		if reply.ID == p.sent {
			return reply.Result
		}
	}
}

// shows waits for a pattern in the title and the link that follows it.
func (p *page) shows(pattern string) {
	p.t.Helper()
	await(p.t, pattern, func() string {
		return p.call("Runtime.evaluate", `{"expression": "document.title + ' ' + location.hash"}`).Result.Value
	})
}

func (p *page) press(key string) {
	for _, kind := range []string{"keyDown", "keyUp"} {
		p.call("Input.dispatchKeyEvent", `{"type": %q, "key": %[2]q, "code": %[2]q}`, kind, key)
	}
}

func (p *page) pressWithControl(letter rune) {
	const event = `{"type": %q, "key": %q, "code": %q, "windowsVirtualKeyCode": %d, "modifiers": %d}`
	const controlKey, controlHeld = 17, 2
	key, upper := string(letter), unicode.ToUpper(letter)
	p.call("Input.dispatchKeyEvent", event, "rawKeyDown", "Control", "ControlLeft", controlKey, controlHeld)
	p.call("Input.dispatchKeyEvent", event, "rawKeyDown", key, "Key"+string(upper), upper, controlHeld)
	time.Sleep(time.Second)
	p.call("Input.dispatchKeyEvent", event, "keyUp", key, "Key"+string(upper), upper, controlHeld)
	p.call("Input.dispatchKeyEvent", event, "keyUp", "Control", "ControlLeft", controlKey, 0)
}

func (p *page) drop(path string) {
	const drag = `{"type": %q, "x": 400, "y": 300, "data": {"items": [], "files": [%q], "dragOperationsMask": 1}}`
	for _, kind := range []string{"dragEnter", "dragOver", "drop"} {
		p.call("Input.dispatchDragEvent", drag, kind, path)
	}
}

func TestTheBrowserOpensALinkStepsAndTakesFiles(t *testing.T) {
	native := filepath.Join(unpack(t, "linux-amd64"), "explorer")
	trace := filepath.Join(t.TempDir(), "trace.jsonl")
	run(t, native, "trace", "scene:spiral", "-o", trace)
	events := strings.Count(read(t, trace), "\n") - 1 // the first line is a header
	p := openPage(t, "scene=spiral&step=232&grain=event")
	p.shows(fmt.Sprintf("^spiral - step 232 of %d ", events))
	p.press("ArrowRight")
	p.shows(`step 233 of .*step=233`)
	p.drop(write(t, "my points.csv", points))
	p.shows(`^my points.csv - step \d+`)

	p.drop(write(t, "week 3.txt", lesson))
	p.shows(`^pair - step \d+ .*beat 1`)
	p.press("PageDown")
	p.shows(`^snap - step \d+ .*beat 2`)
}

const lesson = `# A bad cell
input: scene:pair
at: first cell_queued

This cell is long and thin.

# A snap
input: scene:snap
at: first snap

The Steiner point moves.
`

func TestTheBrowserCopiesAndPastes(t *testing.T) {
	p := openPage(t, "points="+longX+",1:"+longX+",7&step=end&select=0")
	p.shows(`^linked points - step [1-9]`)
	p.pressWithControl('c')
	time.Sleep(3 * time.Second) // nothing shows when it has been copied
	p.pressWithControl('v')
	p.shows("^pasted points .*points=" + longX + ",[17]&")
}
