package read

import (
	"bufio"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

type parser func(in *bufio.Reader, o Options) (*table, error)

// format is a kind of file. It has either a reader, or advice on converting it.
type format struct {
	name       string // for --format, which takes an extension too
	title      string
	extensions string
	// signature is sure, and overrides an extension.
	signature func(sample) bool
	// looks is likely, and overrides only the extension of a general format.
	looks     func(sample) bool
	isGeneral bool
	// isTabular is set for an unread format that looks like a table of numbers.
	isTabular bool
	read      parser
	// summary, for the docs, says what is read. advice says how to convert what is not.
	summary, advice string
}

// formats drives sniffing, --format, Readable and the tables in docs/formats.md.
// Where two match a file, the earlier wins.
var formats []format

// It is filled here because some of its readers look formats up.
func init() {
	formats = slices.Concat(binaryUnread, readFormats(), textUnread)
}

func starting(prefixes ...string) func(sample) bool {
	return func(s sample) bool { return slices.ContainsFunc(prefixes, s.starts) }
}

func matching(pattern string) func(sample) bool {
	compiled := regexp.MustCompile(pattern)
	return func(s sample) bool { return compiled.Match(s.text) }
}

func findFormat(test func(f format) bool) *format {
	if i := slices.IndexFunc(formats, test); i >= 0 {
		return &formats[i]
	}
	return nil
}

func named(name string) *format { return findFormat(func(f format) bool { return f.name == name }) }

func withExtension(ending string) *format {
	return findFormat(func(f format) bool { return slices.Contains(strings.Fields(f.extensions), ending) })
}

// extension is a name's ending in lower case, without the dot or a .gz after it.
func extension(name string) string {
	return strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")), ".")
}

// askedFormat looks up the value of --format.
func askedFormat(word string) (*format, error) {
	key := strings.ToLower(strings.TrimPrefix(word, "."))
	if f := named(key); f != nil {
		return f, nil
	}
	if f := withExtension(key); f != nil {
		return f, nil
	}
	return nil, fmt.Errorf("--format %q is none of %s", word, strings.Join(FormatNames(), ", "))
}

// FormatNames lists the formats that are read.
func FormatNames() (names []string) {
	for _, f := range formats {
		if f.read != nil {
			names = append(names, f.name)
		}
	}
	slices.Sort(names)
	return names
}

// sniff trusts a file's signature, then its extension, then the look of it.
func sniff(name string, s sample) *format {
	if f := findFormat(func(f format) bool { return f.signature != nil && f.signature(s) }); f != nil {
		return f
	}
	byName := withExtension(extension(name))
	if byName != nil && byName.read == nil && !byName.isTabular && s.isPlainTable() { // such as MATLAB's save -ascii
		byName = nil
	}
	if byName != nil && !byName.isGeneral {
		return byName
	}
	if f := findFormat(func(f format) bool { return f.looks != nil && f.looks(s) }); f != nil {
		return f
	}
	if byName == nil || (byName.name == "wkt" && csvHeader.MatchString(s.withoutComments())) {
		return named("text")
	}
	return byName
}

func (f *format) refusal() error {
	return fmt.Errorf("it is %s, which is not read; %s", f.title, f.advice)
}
