package cluster

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"sync"

	fnpb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/fnexecution_v1"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/util/grpcx"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
)

// A crew is several processes that Prism takes for the one worker it gives a job.
// They get its bundles in turn, as the workers of a cluster would. If one dies, all
// do, and Prism has lost its worker.
type crew struct {
	ctx       context.Context
	end       context.CancelFunc
	runner    fnpb.BeamFnControlClient
	workers   []*worker
	processes sync.WaitGroup

	responses chan *fnpb.InstructionResponse
	output    chan *fnpb.Elements

	mu       sync.Mutex
	owners   map[string]*worker // by bundle
	running  map[string]*worker
	mostBusy int
}

func startCrew(r *fnpb.StartWorkerRequest, size int) (*crew, error) {
	connection, err := grpc.NewClient(r.GetControlEndpoint().GetUrl(), grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(math.MaxInt32)))
	if err != nil {
		return nil, err
	}
	c := &crew{
		runner: fnpb.NewBeamFnControlClient(connection), owners: map[string]*worker{}, running: map[string]*worker{},
		responses: make(chan *fnpb.InstructionResponse), output: make(chan *fnpb.Elements),
	}
	c.ctx, c.end = context.WithCancel(grpcx.WriteWorkerID(context.Background(), r.GetWorkerId()))
	context.AfterFunc(c.ctx, func() { _ = connection.Close() })
	control, controlErr := c.runner.Control(c.ctx)
	data, dataErr := fnpb.NewBeamFnDataClient(connection).Data(c.ctx)
	for err = cmp.Or(controlErr, dataErr); err == nil && len(c.workers) < size; {
		err = c.addWorker(r)
	}
	if err != nil {
		c.end()
		return nil, err
	}
	go send(c.ctx, c.responses, control.Send)
	go send(c.ctx, c.output, data.Send)
	go receive(control.Recv, c.passRequest)
	go receive(data.Recv, c.passInput)
	return c, nil
}

// owner is settled by what comes first, the request for a bundle or its elements.
func (c *crew) owner(bundle string) *worker {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.owners[bundle] == nil {
		c.owners[bundle] = c.workers[len(c.owners)%len(c.workers)]
	}
	return c.owners[bundle]
}

func (c *crew) passRequest(r *fnpb.InstructionRequest) {
	for _, w := range c.workers {
		if w.claimMetrics(r.GetMonitoringInfos().GetMonitoringInfoId()) {
			put(c.ctx, w.requests, r)
			return
		}
	}
	w := c.owner(cmp.Or(r.GetProcessBundleProgress().GetInstructionId(), r.GetProcessBundleSplit().GetInstructionId(),
		r.GetFinalizeBundle().GetInstructionId(), r.GetInstructionId()))
	if r.GetProcessBundle() != nil {
		c.begin(r.GetInstructionId(), w)
	}
	put(c.ctx, w.requests, r)
}

func (c *crew) passResponse(r *fnpb.InstructionResponse) {
	c.mu.Lock()
	delete(c.running, r.GetInstructionId())
	c.mu.Unlock()
	put(c.ctx, c.responses, r)
}

// passInput has no timers to pass, as the pipelines set none.
func (c *crew) passInput(elements *fnpb.Elements) {
	for _, data := range elements.GetData() {
		put(c.ctx, c.owner(data.GetInstructionId()).input, &fnpb.Elements{Data: []*fnpb.Elements_Data{data}})
	}
}

func (c *crew) begin(bundle string, w *worker) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.running[bundle] = w
	w.bundles++
	busy := map[*worker]bool{}
	for _, other := range c.running {
		busy[other] = true
	}
	c.mostBusy = max(c.mostBusy, len(busy))
}

// stop prints what the workers did, and ends them.
func (c *crew) stop() {
	defer c.processes.Wait()
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, w := range c.workers {
		fmt.Println("stopped", w.pid, w.peakMemory(), w.bundles)
	}
	fmt.Println("together", c.mostBusy)
	c.end()
}

// receive and send end with their stream. Its error reaches the runner as a lost worker.
func receive[T any](next func() (T, error), handle func(T)) {
	for message, err := next(); err == nil; message, err = next() {
		handle(message)
	}
}

func send[T any](ctx context.Context, messages <-chan T, to func(T) error) {
	for {
		select {
		case message := <-messages:
			if to(message) != nil {
				return
			}
		case <-ctx.Done():
			return
		}
	}
}

func put[T any](ctx context.Context, messages chan<- T, message T) {
	select {
	case messages <- message:
	case <-ctx.Done():
	}
}
