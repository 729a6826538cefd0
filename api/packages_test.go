// Package api_test holds the module to its promises: the recorded Go API, and
// the directions in which its packages import each other.
package api_test

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/tempera-lda/tempera/"

// A listed is a package as "go list" describes it.
type listed struct {
	ImportPath, Name, Dir, Doc, Export string
	Deps                               []string
	GoFiles, TestGoFiles, XTestGoFiles []string
}

// path is the import path, without the module's for one of ours.
func (p listed) path() string { return strings.TrimPrefix(p.ImportPath, module) }

func (p listed) isPublic() bool {
	return strings.HasPrefix(p.ImportPath, module) && p.Name != "main" && len(p.GoFiles) > 0 &&
		!slices.Contains(strings.Split(p.path(), "/"), "internal")
}

func list(t *testing.T, arguments ...string) (packages []listed) {
	t.Helper()
	fields := "ImportPath,Name,Dir,Doc,Export,Deps,GoFiles,TestGoFiles,XTestGoFiles"
	cmd := exec.CommandContext(t.Context(), "go", append([]string{"list", "-json=" + fields}, arguments...)...)
	cmd.Dir, cmd.Stderr = "..", os.Stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatal("go list:", err)
	}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var p listed
		if err := decoder.Decode(&p); err != nil {
			t.Fatal(err)
		}
		// The test cache watches only the folders that the test itself reads.
		if _, err := os.ReadDir(p.Dir); err != nil {
			t.Fatal(err)
		}
		packages = append(packages, p)
	}
	return packages
}

func publicPackages(t *testing.T) []listed {
	t.Helper()
	public := slices.DeleteFunc(list(t, "./..."), func(p listed) bool { return !p.isPublic() })
	if len(public) == 0 {
		t.Fatal("found no public package")
	}
	return public
}
