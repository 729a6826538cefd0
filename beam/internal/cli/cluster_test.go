package cli_test

import (
	"bufio"
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// start runs a command until kill is called, or the test ends.
func start(t *testing.T, cmd *exec.Cmd) (kill func()) {
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	kill = func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	}
	t.Cleanup(kill)
	return kill
}

const workersOfJob = 3

// A runner is a process of the command cluster.
type runner struct {
	flags    []string     // that send a job to its pool of workers
	endpoint string       // without those flags, the driver is the worker
	worker   atomic.Int64 // the process id of the latest
	jobs     atomic.Int64 // that have ended
	employed atomic.Int64 // their workers that had a bundle
	kill     func()
}

func startRunner(t *testing.T) *runner {
	cmd, r := exec.Command("cluster", strconv.Itoa(workersOfJob)), &runner{}
	in, out := must(cmd.StdinPipe()), bufio.NewScanner(must(cmd.StdoutPipe()))
	start(t, cmd)
	r.kill = func() {
		_ = in.Close() // it takes its workers with it, and tells nobody
		_ = cmd.Wait()
	}
	if t.Cleanup(r.kill); !out.Scan() {
		t.Fatal("the runner did not start")
	}
	r.flags = strings.Fields(out.Text())
	r.endpoint = strings.TrimPrefix(r.flags[0], "--endpoint=")
	go func() {
		for out.Scan() {
			var pid, peak, bundles int64
			if _, err := fmt.Sscanf(out.Text(), "started %d", &pid); err == nil {
				r.worker.Store(pid)
			} else if _, err := fmt.Sscanf(out.Text(), "stopped %d %d %d", &pid, &peak, &bundles); err == nil && bundles > 0 {
				r.employed.Add(1)
			} else if strings.HasPrefix(out.Text(), "together ") {
				r.jobs.Add(1)
			}
		}
	}()
	return r
}

func wantSameResult(t *testing.T, model, other string) {
	t.Helper()
	if !bytes.Equal(must(os.ReadFile(model)), must(os.ReadFile(other))) {
		t.Error("the models differ")
	}
	if shares := must(joinShares(model + ".shares")); shares == "" || shares != must(joinShares(other+".shares")) {
		t.Error("the shares differ")
	}
}

// No task may rely on what another has left in its process.
func TestSeveralWorkersGiveTheResultOfOne(t *testing.T) {
	folder, runner := t.TempDir(), startRunner(t)
	one, several := filepath.Join(folder, "one"), filepath.Join(folder, "several")
	for output, flags := range map[string][]string{one: nil, several: runner.flags} {
		args := append([]string{"train", sample, "-k", "6", "--shards", "5", "-o", output}, flags...)
		if out, err := exec.CommandContext(t.Context(), "tempera-beam", args...).CombinedOutput(); err != nil || bytes.Contains(out, []byte("sent again")) {
			t.Fatalf("%v: %s", err, out)
		}
	}
	wantSameResult(t, one, several)
	// The last job's lines may still be on their way.
	if jobs, employed := runner.jobs.Load(), runner.employed.Load(); jobs == 0 || employed < 2*jobs {
		t.Errorf("%d workers had a bundle in %d jobs", employed, jobs)
	}
}
