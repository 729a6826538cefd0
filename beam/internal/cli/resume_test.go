package cli_test

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// A job on a runner in another process loses first its driver, then its runner.
// It must end with the files of a job that ran unbroken on embedded Prism.
func TestKilledJobResumes(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", t.TempDir()) // a killed process leaves its files there
	train := func(output string, flags ...string) *exec.Cmd {
		common := []string{"train", sample, "-k", "6", "--sweeps", "100", "--sweeps-per-round", "5", "--shards", "3", "-o", filepath.Join(folder, output)}
		return exec.CommandContext(t.Context(), "tempera-beam", append(common, flags...)...)
	}
	startUntilProgress := func(endpoint string) (cmd *exec.Cmd, rest *bufio.Scanner, kill func()) {
		cmd = train("broken", "--rounds-per-job", "2", "--resume", "--endpoint", endpoint)
		rest = bufio.NewScanner(must(cmd.StderrPipe()))
		kill = start(t, cmd)
		for rest.Scan() {
			if t.Log(rest.Text()); strings.HasPrefix(rest.Text(), "sweep ") {
				return cmd, rest, kill
			}
		}
		t.Fatal("the job made no sweep")
		return
	}
	expect := func(cmd *exec.Cmd, code int, message string) {
		t.Helper()
		if out, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != code || !strings.Contains(string(out), message) {
			t.Fatalf("%v: %v, want %d and %q:\n%s", cmd.Args, cmd.ProcessState, code, message, out)
		}
	}

	first := startRunner(t)
	endpoint := first.endpoint
	_, _, killDriver := startUntilProgress(endpoint)
	killDriver()
	expect(train("broken"), 1, "holds a stopped job")
	expect(train("broken", "--resume", "--seed", "1"), 1, "other input or settings")

	driver, rest, _ := startUntilProgress(endpoint)
	first.kill()
	// If it was between two jobs, Beam waits for the runner to come back.
	_ = driver.Process.Signal(os.Interrupt)
	for rest.Scan() {
		t.Log(rest.Text())
	}
	if driver.Wait() == nil {
		t.Fatal("the job succeeded without its runner")
	}
	expect(train("broken", "--endpoint", endpoint, "--resume"), 1, "no job service answers")

	endpoint = startRunner(t).endpoint
	expect(train("broken", "--resume", "--endpoint", endpoint), 0, "going on after sweep")
	expect(train("whole"), 0, "saved")
	wantSameResult(t, filepath.Join(folder, "broken"), filepath.Join(folder, "whole"))
}
