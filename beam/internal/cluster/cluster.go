// Package cluster is, for tests and measurements, a runner and its workers in
// processes of their own on this machine.
package cluster

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"os"
	"runtime"
	"strconv"
	"strings"
	"sync"

	fnpb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/fnexecution_v1"
	"google.golang.org/grpc"

	"github.com/tempera-lda/tempera/beam/internal/job"
)

// Main serves Prism, and a pool that starts the tempera-beam on the PATH as the
// workers of each job, until standard input ends. Its argument is their number.
//
// It first prints the flags that send a job there, and then "started PID" and
// "stopped PID PEAK BUNDLES" for each worker. PEAK is its resident memory in kB, on
// Linux. After each job, "together N" tells how many were at work at once.
func Main() {
	if err := serve(strings.Join(os.Args[1:], " ")); err != nil {
		fmt.Fprintln(os.Stderr, "cluster:", err)
		os.Exit(1)
	}
}

func serve(argument string) error {
	crewSize, err := strconv.Atoi(argument)
	if err != nil || crewSize < 1 {
		return errors.New("give the number of workers for a job")
	}
	slog.SetDefault(slog.New(slog.DiscardHandler))
	endpoint, private, err := job.StartPrism(context.Background())
	if err != nil {
		return err
	}
	if !private && runtime.GOOS == "linux" {
		return errors.New("cannot tie Prism to the loopback interface")
	}
	listener, err := net.Listen("tcp", "localhost:0")
	if err != nil {
		return err
	}
	server, workers := grpc.NewServer(), &pool{crewSize: crewSize}
	defer workers.stopAll()
	fnpb.RegisterBeamFnExternalWorkerPoolServer(server, workers)
	go func() { _ = server.Serve(listener) }()
	// The pool has its own program, so none need be sent.
	fmt.Printf("--endpoint=%s --beam=environment_type=external --beam=environment_config=%s --beam=worker_binary=%s\n", endpoint, listener.Addr(), os.DevNull)
	_, err = io.Copy(io.Discard, os.Stdin)
	return err
}

type pool struct {
	fnpb.UnimplementedBeamFnExternalWorkerPoolServer
	crewSize int
	crews    sync.Map // of *crew, by Prism's id for its worker
}

// stopAll is needed since a worker that loses its runner may wait for ever.
func (p *pool) stopAll() {
	for id := range p.crews.Range {
		p.stop(id.(string))
	}
}

func (p *pool) stop(id string) {
	if found, ok := p.crews.LoadAndDelete(id); ok {
		found.(*crew).stop()
	}
}

func (p *pool) StartWorker(_ context.Context, r *fnpb.StartWorkerRequest) (*fnpb.StartWorkerResponse, error) {
	c, err := startCrew(r, p.crewSize)
	if err != nil {
		return nil, err
	}
	p.crews.Store(r.GetWorkerId(), c)
	return &fnpb.StartWorkerResponse{}, nil
}

func (p *pool) StopWorker(_ context.Context, r *fnpb.StopWorkerRequest) (*fnpb.StopWorkerResponse, error) {
	p.stop(r.GetWorkerId())
	return &fnpb.StopWorkerResponse{}, nil
}
