package main

import (
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wellspaced/assets"
)

// rehearsal defines the commands that an example may call. Films are cut to one
// frame, the window stops where it needs a display, and a check may find fault.
// The mesher fails on any file of more than four lines.
const rehearsal = `
set -eo pipefail
explorer() {
  local short=() status=0
  case "$*" in
    export*--frames*) ;;
    export*.gif* | export*.mp4* | export*.webm* | export*%*) short=(--frames 0:1) ;;
  esac
  "$EXPLORER" "$@" "${short[@]}" >stdout.log 2>stderr.log || status=$?
  cat stdout.log
  cat stderr.log >&2
  if [[ $status == 1 ]] && grep -q 'no display to open' stderr.log; then return 0; fi
  if [[ $status == 1 && $1 == check && -s stdout.log ]]; then return 0; fi
  return $status
}
wellspaced() { explorer "$@"; }
printf '#!/bin/sh\nfor last; do :; done\n[ "$(wc -l <"$last")" -le 4 ]\n' >mesher
chmod +x mesher
PATH=$PWD:$PATH
`

var (
	callsExplorer = regexp.MustCompile(`(^|\| |&& )(explorer|wellspaced)( |$)`)
	codeSpan      = regexp.MustCompile("`((?:explorer|wellspaced) [^`]+)`")
	placeholder   = regexp.MustCompile(`\b(INPUT|FILE|COMMAND|PROGRAM|CONDITION|NAME|FOLDER)\b|\.\.\.`)
	trailingNote  = regexp.MustCompile(`\s+# .*`)
	largeCount    = regexp.MustCompile(`\bn=\d{5,}`)
	takesInput    = regexp.MustCompile(`^(run|check|shrink|trace|export|view)$`)
	bareName      = regexp.MustCompile(`^\w+$`)
	fileName      = regexp.MustCompile(`^[\w-]+(\.\d)?\.[a-z]\w*$`)
)

// commandsOf returns the commands of a page in order: the lines of its blocks, and the spans of its text.
func commandsOf(page string) (commands []string) {
	fenced := false
	for line := range strings.Lines(strings.ReplaceAll(page, "\\\n", " ")) {
		if strings.HasPrefix(strings.TrimSpace(line), "```") {
			fenced = !fenced
			continue
		}
		command, prompted := strings.CutPrefix(strings.TrimSpace(line), "$ ")
		command = strings.Replace(trailingNote.ReplaceAllString(command, ""), "go run ./cmd/explorer", "explorer", 1)
		if (fenced || prompted || strings.HasPrefix(line, "    ")) && callsExplorer.MatchString(command) {
			commands = append(commands, command)
			continue
		}
		for _, span := range codeSpan.FindAllStringSubmatch(line, -1) {
			commands = append(commands, strings.ReplaceAll(span[1], `\|`, "|"))
		}
	}
	return commands
}

// sample returns a small file of the kind that a name asks for.
func sample(name string) (text string, known bool) {
	random := rand.New(rand.NewPCG(1, 2))
	rows := func(format string) string {
		var lines strings.Builder
		for row := range 12 {
			fmt.Fprintf(&lines, format+"\n", row+1, random.Float64(), random.Float64(), random.Float64())
		}
		return lines.String()
	}
	if strings.Contains(name, "lesson") {
		return assets.Lesson, true
	}
	const plyHeader = "ply\nformat ascii 1.0\nelement vertex 12\n" +
		"property double x\nproperty double y\nproperty double z\nend_header\n"
	text, known = map[string]string{
		".csv":  "x,y,z\n" + rows("%[2]g,%g,%g"),
		".xyz":  rows("%[2]g %g %g"),
		".txt":  rows("%[2]g %g %g"),
		".obj":  rows("v %[2]g %g %g"),
		".ply":  plyHeader + rows("%[2]g %g %g"),
		".node": "12 3 0 0\n" + rows("%d %g %g %g"),
		".json": "[" + rows("[%[2]g,%g,%g],") + "[0,0,0]]",
	}[filepath.Ext(name)]
	return text, known
}

// provide makes the files that a command reads. One that is named as a real
// file is, or as its name ends after a hyphen, comes from those.
func provide(t *testing.T, command string, realFiles []string) {
	args := strings.Fields(command)
	for i, name := range args {
		_, err := os.Stat(name)
		before := args[max(i, 1)-1]
		isOutput := slices.Contains([]string{"-o", ">", "--output"}, before)
		isFile := fileName.MatchString(name) || (takesInput.MatchString(before) && bareName.MatchString(name))
		if err == nil || !isFile || isOutput {
			continue
		}
		if provideSurvey(t, name) {
			continue
		}
		isIt := func(path string) bool { return filepath.Base(path) == name || strings.HasSuffix(path, "-"+name) }
		text, known := sample(name)
		if index := slices.IndexFunc(realFiles, isIt); index >= 0 {
			write(t, name, read(t, realFiles[index]))
		} else if len(realFiles) == 0 && !strings.HasPrefix(name, "points.") && !strings.Contains(name, "lesson") {
			t.Skipf("%s may be one of the real files in ../shared, which are absent", name)
		} else if known {
			write(t, name, text)
		}
	}
}

func realFiles(root string) (paths []string) {
	collect := func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			paths = append(paths, path)
		}
		return nil // an absent folder has no files
	}
	for _, folder := range []string{"data", "more-data"} {
		_ = filepath.WalkDir(filepath.Join(root, "../shared", folder), collect)
	}
	return paths
}

// namesExist checks a synopsis, which cannot be run: its command and its flags must exist.
func namesExist(t *testing.T, synopsis string) {
	args := strings.Fields(strings.NewReplacer("[", "", "]", "", "(", "", ")", "").Replace(synopsis))[1:]
	cmd := newCLI(io.Discard, io.Discard).root
	if regexp.MustCompile(`^[a-z]+$`).MatchString(args[0]) {
		index := slices.IndexFunc(cmd.Commands(), func(sub *cobra.Command) bool { return sub.Name() == args[0] })
		if index < 0 {
			t.Fatalf("there is no command %s", args[0])
		}
		cmd = cmd.Commands()[index]
	}
	cmd.InitDefaultHelpFlag()
	for _, arg := range args {
		name, isFlag := strings.CutPrefix(arg, "--")
		if arg == "--" {
			return
		}
		name, _, _ = strings.Cut(name, "=")
		if isFlag && cmd.Flag(name) == nil {
			t.Errorf("%s has no flag %s", cmd.Name(), arg)
		}
	}
}

// rehearse runs commands in one folder, so that each may read what those before it wrote.
func rehearse(t *testing.T, commands, realFiles []string) {
	t.Chdir(t.TempDir())
	anySkipped := false
	for _, command := range commands {
		t.Run(command, func(t *testing.T) {
			defer func() { anySkipped = anySkipped || t.Skipped() }()
			isMention := regexp.MustCompile(`^\w+ (run|check|shrink|trace|export)$`).MatchString(command)
			if isMention || placeholder.MatchString(command) {
				namesExist(t, command)
				return
			}
			needed := []string{"bash"}
			if _, program, found := strings.Cut(command, " -- "); found && !strings.HasPrefix(program, "mesher") {
				needed = append(needed, strings.Fields(program)[0])
			}
			if strings.Contains(command, ".mp4") || strings.Contains(command, ".webm") {
				needed = append(needed, "ffmpeg")
			}
			for _, program := range needed {
				if _, err := exec.LookPath(program); err != nil {
					t.Skipf("%s is not installed", program)
				}
			}
			provide(t, command, realFiles)
			self := process(t)
			script := rehearsal + largeCount.ReplaceAllString(command, "n=500")
			shell := exec.CommandContext(t.Context(), "bash", "-c", script)
			shell.Env = append(self.Env, "EXPLORER="+self.Path)
			output, err := shell.CombinedOutput()
			if anySkipped && strings.Contains(string(output), "no such file") {
				t.Skip("its input may come from a command that was skipped")
			}
			if err != nil {
				t.Errorf("%v\n%s", err, output)
			}
		})
	}
}

func TestTheManualsCommandsRun(t *testing.T) {
	root, _ := filepath.Abs("../..")
	pages, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	count := 0
	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		commands := commandsOf(read(t, page))
		count += len(commands)
		t.Run(filepath.Base(page), func(t *testing.T) { rehearse(t, commands, realFiles(root)) })
	}
	if count < 20 {
		t.Errorf("found only %d commands", count)
	}
}

var (
	goCommand   = regexp.MustCompile("go (?:test|run|install) [^`#\n]+")
	packagePath = regexp.MustCompile(`\./[\w/]+\b`)
	testPattern = regexp.MustCompile(`-(run|bench|fuzz)[ =]'?(\w+)`)
	scriptPath  = regexp.MustCompile(`[\w/]+/\w+\.sh|\.ci/run`)
)

// Benchmarks, fuzzing and releases take too long to run here, so this checks that what they name is there.
func TestTheManualsOtherCommandsNameWhatExists(t *testing.T) {
	t.Chdir("../..")
	pages, _ := filepath.Glob("docs/*.md")
	for _, page := range append(pages, "README.md") {
		text := read(t, page)
		for _, script := range scriptPath.FindAllString(text, -1) {
			if _, err := exec.LookPath(script); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
		for _, command := range goCommand.FindAllString(text, -1) {
			t.Run(command, func(t *testing.T) { packagesExist(t, command) })
		}
	}
}

func packagesExist(t *testing.T, command string) {
	var code strings.Builder
	for _, folder := range packagePath.FindAllString(command, -1) {
		files, _ := filepath.Glob(folder + "/*.go")
		if len(files) == 0 && !strings.Contains(command, folder+"/...") {
			t.Errorf("%s is no package", folder)
		}
		for _, file := range files {
			code.WriteString(read(t, file))
		}
	}
	prefixes := map[string]string{"run": "Test", "bench": "Benchmark", "fuzz": "Fuzz"}
	for _, match := range testPattern.FindAllStringSubmatch(command, -1) {
		function := regexp.MustCompile(`func ` + prefixes[match[1]] + `\w*` + match[2])
		isNoTests := match[1] == "run" && strings.Contains(command, "-bench") // which is meant to match nothing
		if !isNoTests && !strings.Contains(command, "/...") && !function.MatchString(code.String()) {
			t.Errorf("%s matches nothing", match[0])
		}
	}
}

func TestHelpsExamplesRun(t *testing.T) {
	root := newCLI(io.Discard, io.Discard).root
	commands := map[string]bool{}
	for _, cmd := range append(root.Commands(), root) {
		if cmd.Example == "" {
			t.Errorf("%s has no example", cmd.Name())
		}
		for line := range strings.Lines(cmd.Example) {
			commands[strings.TrimSpace(line)] = true
		}
	}
	rehearse(t, slices.Sorted(maps.Keys(commands)), nil)
}

func TestHelpListsEachFlagOnceInItsGroup(t *testing.T) {
	root := newCLI(io.Discard, io.Discard).root
	for _, cmd := range append(root.Commands(), root) {
		help := exits(t, 0, strings.TrimPrefix(cmd.CommandPath(), "explorer")+" --help")
		listedOnce := func(flag *pflag.Flag) {
			entries := regexp.MustCompile(`(?m)^  (-\w,|   ) --`+flag.Name+` `).FindAllString(help, -1)
			if len(entries) != 1 && !flag.Hidden {
				t.Errorf("the help of %s lists --%s %d times", cmd.Name(), flag.Name, len(entries))
			}
		}
		cmd.LocalFlags().VisitAll(listedOnce)
		cmd.InheritedFlags().VisitAll(listedOnce)
		says(t, help, "Refinement:\n      --tau")
	}
	root.Flags().Bool("unforeseen", false, "")
	_, last, _ := strings.Cut(usage(root), "Other flags:")
	says(t, last, "--unforeseen")
}
