package job

import (
	"context"
	"fmt"
	"net"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners/prism"
)

// StartPrism starts Beam's local runner, for the life of this process. Prism
// listens on every network interface, and runs any program for whoever connects;
// private reports whether it could be shut off from other machines.
func StartPrism(ctx context.Context) (endpoint string, private bool, err error) {
	// Prism does not tell which port it chose.
	free, err := net.Listen("tcp", "localhost:0")
	if err != nil {
		return "", false, fmt.Errorf("cannot start Prism: %w", err)
	}
	port := free.Addr().(*net.TCPAddr).Port
	if err = free.Close(); err == nil {
		_, err = prism.CreateJobServer(ctx, prism.Options{Port: port})
	}
	if err != nil {
		return "", false, fmt.Errorf("cannot start Prism: %w", err)
	}
	return fmt.Sprintf("localhost:%d", port), confine(port), nil
}
