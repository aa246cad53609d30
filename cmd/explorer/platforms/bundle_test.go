package platforms

import (
	"debug/macho"
	"encoding/binary"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Nothing here can run macOS, so this only checks that the bundle holds what its list names.
func TestTheMacBundleIsWhole(t *testing.T) {
	for name, processor := range map[string]macho.Cpu{"amd64": macho.CpuAmd64, "arm64": macho.CpuArm64} {
		t.Run(name, func(t *testing.T) {
			contents := filepath.Join(unpack(t, "darwin-"+name), "wellspaced.app/Contents")
			property := func(key string) string {
				const script = "import plistlib, sys; print(plistlib.load(open(sys.argv[1], 'rb'))[sys.argv[2]])"
				return strings.TrimSpace(run(t, "python3", "-c", script, filepath.Join(contents, "Info.plist"), key))
			}
			path := filepath.Join(contents, "MacOS", property("CFBundleExecutable"))
			file, err := macho.NewFile(strings.NewReader(read(t, path)))
			must(t, err)
			info, err := os.Stat(path)
			must(t, err)
			if file.Cpu != processor || info.Mode()&0o111 == 0 {
				t.Errorf("the program is for %v, with mode %v", file.Cpu, info.Mode())
			}
			icon := read(t, filepath.Join(contents, "Resources", property("CFBundleIconFile")))
			if !strings.HasPrefix(icon, "icns") || int(binary.BigEndian.Uint32([]byte(icon[4:]))) != len(icon) {
				t.Error("the icon's header is wrong")
			}
			if version := property("CFBundleVersion"); !regexp.MustCompile(`^\d+(\.\d+)*$`).MatchString(version) {
				t.Errorf("the version is %q", version)
			}
		})
	}
}
