package cluster

import (
	"strings"

	fnpb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/fnexecution_v1"
)

// Each process numbers its metrics for itself, and Prism has one table of them for a
// job. So on the way there an id gets its worker's address in front.

func (w *worker) qualifyMetrics(r *fnpb.InstructionResponse) {
	if bundle := r.GetProcessBundle(); bundle != nil {
		bundle.MonitoringData = withPrefix(w.metricPrefix(), bundle.GetMonitoringData())
	}
	if progress := r.GetProcessBundleProgress(); progress != nil {
		progress.MonitoringData = withPrefix(w.metricPrefix(), progress.GetMonitoringData())
	}
	if infos := r.GetMonitoringInfos(); infos != nil {
		infos.MonitoringInfo = withPrefix(w.metricPrefix(), infos.GetMonitoringInfo())
	}
}

// claimMetrics reports whether the ids are this worker's, and if so takes its address
// off them. Prism asks about those of one response at a time.
func (w *worker) claimMetrics(ids []string) (own bool) {
	for i, id := range ids {
		ids[i], own = strings.CutPrefix(id, w.metricPrefix())
	}
	return own
}

func (w *worker) metricPrefix() string { return w.address + "/" }

func withPrefix[T any](prefix string, values map[string]T) map[string]T {
	renamed := make(map[string]T, len(values))
	for id, value := range values {
		renamed[prefix+id] = value
	}
	return renamed
}
