// Package profile is what the window keeps from one start to the next: a few
// settings, and any edits that were never saved.
package profile

import (
	"bufio"
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"

	"wellspaced/app/internal/atomicfile"
)

// variable names the environment variable that moves the folder.
const variable = "WELLSPACED_SETTINGS"

const (
	maxRecent = 10
	private   = 0o700 // drafts hold the user's points
)

// Folder is where a profile lies. The empty one keeps nothing.
type Folder string

// Find returns the user's folder, without making it.
func Find() Folder {
	if chosen := os.Getenv(variable); chosen != "" {
		return Folder(chosen)
	}
	all, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return Folder(filepath.Join(all, "wellspaced"))
}

// Settings are the user's own choices. The zero value is none.
type Settings struct {
	Width     int      `json:"width,omitempty"`
	Height    int      `json:"height,omitempty"`
	Maximized bool     `json:"maximized,omitempty"`
	Dark      bool     `json:"dark,omitempty"`
	Recent    []string `json:"recent,omitempty"` // absolute paths, the latest first
}

// Visit puts a file first among the recent ones.
func (s *Settings) Visit(path string) {
	others := slices.DeleteFunc(s.Recent, func(other string) bool { return other == path })
	s.Recent = append([]string{path}, others[:min(len(others), maxRecent-1)]...)
}

func (f Folder) settingsPath() string { return filepath.Join(string(f), "settings.json") }

// Settings reads them. A file that is missing or damaged has none.
func (f Folder) Settings() (s Settings) {
	if f == "" {
		return s
	}
	data, err := os.ReadFile(f.settingsPath())
	if err != nil || json.Unmarshal(data, &s) != nil {
		return Settings{}
	}
	return s
}

// Change edits the settings as they are on disk, since another window may have
// changed others. They are not worth an error where they cannot be written.
func (f Folder) Change(edit func(s *Settings)) {
	if f == "" || os.MkdirAll(string(f), private) != nil {
		return
	}
	s := f.Settings()
	edit(&s)
	_ = atomicfile.Write(context.Background(), f.settingsPath(), func(w *bufio.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(s)
	})
}
