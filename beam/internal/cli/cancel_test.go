//go:build unix

package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	jobpb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/jobmanagement_v1"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"

	"github.com/tempera-lda/tempera/internal/testutil/hangup"
)

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("it never happened that", what)
		}
	}
}

// The workers are not in the driver's process, so nothing but a cancellation
// ends the job, whose rounds would take half a minute.
func TestJobsDoNotOutliveTheirDriver(t *testing.T) {
	hangup.Hear()
	t.Setenv("TMPDIR", t.TempDir())
	output := filepath.Join(t.TempDir(), "m")
	runner := startRunner(t)
	connection := must(grpc.NewClient(runner.endpoint, grpc.WithTransportCredentials(insecure.NewCredentials())))
	defer func() { _ = connection.Close() }()
	jobs := func(state jobpb.JobState_Enum) int {
		list := must(jobpb.NewJobServiceClient(connection).GetJobs(t.Context(), &jobpb.GetJobsRequest{})).GetJobInfo()
		return len(slices.DeleteFunc(list, func(job *jobpb.JobInfo) bool { return job.GetState() != state }))
	}
	train := func() *exec.Cmd {
		args := []string{"train", sample, "-k", "6", "-o", output, "--resume", "--sweeps", "500000", "--sweeps-per-round", "50000", "--shards", "2", "--anneal", "off"}
		return exec.CommandContext(t.Context(), "tempera-beam", append(args, runner.flags...)...)
	}

	kill := start(t, train())
	eventually(t, "the rounds began", func() bool {
		_, err := os.Stat(output + ".work/round-000000-state")
		return err == nil
	})
	if said, err := train().CombinedOutput(); err == nil || !strings.Contains(string(said), "another run is writing to it") {
		t.Errorf("a second driver: %v, %s", err, said)
	}
	kill()

	var said strings.Builder
	driver := train()
	driver.Stderr = &said
	start(t, driver)
	eventually(t, "the next driver replaced the job of the killed one", func() bool {
		return jobs(jobpb.JobState_CANCELLED) == 1 && jobs(jobpb.JobState_RUNNING) == 1
	})
	if err := driver.Process.Signal(syscall.SIGHUP); err != nil {
		t.Fatal(err)
	}
	if driver.Wait() == nil || !strings.Contains(said.String(), "interrupted; the same command with --resume") || strings.Contains(said.String(), "warning") {
		t.Errorf("%v: %s", driver.ProcessState, &said)
	}
	if cancelled, running := jobs(jobpb.JobState_CANCELLED), jobs(jobpb.JobState_RUNNING); cancelled != 2 || running != 0 {
		t.Errorf("%d jobs were cancelled, and %d still run", cancelled, running)
	}
}

func TestKilledWorkerChangesNothing(t *testing.T) {
	folder, runner := t.TempDir(), startRunner(t)
	train := func(output string, flags ...string) *exec.Cmd {
		args := []string{"train", sample, "-k", "6", "--anneal", "off", "--sweeps", "4000", "--sweeps-per-round", "400", "--shards", "2", "-o", filepath.Join(folder, output)}
		return exec.CommandContext(t.Context(), "tempera-beam", append(args, flags...)...)
	}
	driver := train("broken", runner.flags...)
	start(t, driver)
	eventually(t, "the rounds began", func() bool {
		_, err := os.Stat(filepath.Join(folder, "broken.work", "round-000000-state"))
		return err == nil && runner.worker.Load() > 0
	})
	if err := syscall.Kill(int(runner.worker.Load()), syscall.SIGKILL); err != nil {
		t.Fatal(err)
	}
	// Prism either fails the job, which is then sent again, or waits for the worker for ever.
	impatient := time.AfterFunc(2*time.Second, func() { _ = driver.Process.Signal(os.Interrupt) })
	defer impatient.Stop()
	if driver.Wait() != nil {
		if out, err := train("broken", append(runner.flags, "--resume")...).CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
	}
	if out, err := train("whole").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	wantSameResult(t, filepath.Join(folder, "broken"), filepath.Join(folder, "whole"))
}
