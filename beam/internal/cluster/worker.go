package cluster

import (
	"context"
	"fmt"
	"math"
	"net"
	"os"
	"os/exec"
	"strings"

	fnpb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/fnexecution_v1"
	pipepb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/pipeline_v1"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"
)

// A worker is a process of a crew, and the server that it takes for the runner.
type worker struct {
	fnpb.UnimplementedBeamFnControlServer
	fnpb.UnimplementedBeamFnDataServer

	crew     *crew
	address  string
	pid      int
	requests chan *fnpb.InstructionRequest
	input    chan *fnpb.Elements
	bundles  int // under the crew's lock
}

func (c *crew) addWorker(r *fnpb.StartWorkerRequest) error {
	listener, err := net.Listen("tcp", "localhost:0")
	if err != nil {
		return err
	}
	w := &worker{crew: c, address: listener.Addr().String(), requests: make(chan *fnpb.InstructionRequest), input: make(chan *fnpb.Elements)}
	server := grpc.NewServer(grpc.MaxRecvMsgSize(math.MaxInt32))
	fnpb.RegisterBeamFnControlServer(server, w)
	fnpb.RegisterBeamFnDataServer(server, w)
	go func() { _ = server.Serve(listener) }()
	context.AfterFunc(c.ctx, server.Stop)

	process := exec.CommandContext(c.ctx, "tempera-beam", "--worker=true", "--id="+r.GetWorkerId(),
		"--logging_endpoint="+r.GetLoggingEndpoint().GetUrl(), "--control_endpoint="+w.address)
	if err := process.Start(); err != nil {
		return err
	}
	c.processes.Go(func() {
		_ = process.Wait()
		c.end()
	})
	w.pid, c.workers = process.Process.Pid, append(c.workers, w)
	fmt.Println("started", w.pid)
	return nil
}

func (w *worker) Control(stream fnpb.BeamFnControl_ControlServer) error {
	go receive(stream.Recv, func(r *fnpb.InstructionResponse) {
		w.qualifyMetrics(r)
		w.crew.passResponse(r)
	})
	send(stream.Context(), w.requests, stream.Send)
	return nil
}

func (w *worker) Data(stream fnpb.BeamFnData_DataServer) error {
	go receive(stream.Recv, func(elements *fnpb.Elements) { put(w.crew.ctx, w.crew.output, elements) })
	send(stream.Context(), w.input, stream.Send)
	return nil
}

// GetProcessBundleDescriptor gives Prism's answer, with this server as the place of the elements.
func (w *worker) GetProcessBundleDescriptor(_ context.Context, r *fnpb.GetProcessBundleDescriptorRequest) (*fnpb.ProcessBundleDescriptor, error) {
	descriptor, err := w.crew.runner.GetProcessBundleDescriptor(w.crew.ctx, r)
	for _, transform := range descriptor.GetTransforms() {
		if spec := transform.GetSpec(); spec.GetUrn() == "beam:runner:source:v1" || spec.GetUrn() == "beam:runner:sink:v1" {
			var port fnpb.RemoteGrpcPort
			if err := proto.Unmarshal(spec.GetPayload(), &port); err != nil {
				return nil, err
			}
			port.ApiServiceDescriptor = &pipepb.ApiServiceDescriptor{Url: w.address}
			if spec.Payload, err = proto.Marshal(&port); err != nil {
				return nil, err
			}
		}
	}
	return descriptor, err
}

// peakMemory is in kB, and 0 where the system does not tell.
func (w *worker) peakMemory() (peak int) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", w.pid))
	_, line, _ := strings.Cut(string(status), "VmHWM:")
	_, _ = fmt.Sscan(line, &peak)
	return peak
}
