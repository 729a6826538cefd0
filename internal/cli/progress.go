package cli

import (
	"fmt"
	"math"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/tempera-lda/tempera/gibbs"
)

// A trainProgress shows a bar on a terminal, and elsewhere about ten plain
// lines for each chain.
type trainProgress struct {
	cmd      *cobra.Command
	bar      *progressbar.ProgressBar
	tenths   int
	lastLine time.Duration
}

func (t *trainProgress) show(p gibbs.Progress) {
	done, all := p.Chain*p.Sweeps+p.Sweep, p.Chains*p.Sweeps
	chain := ""
	if p.Chains > 1 {
		chain = fmt.Sprintf("chain %d/%d, ", p.Chain+1, p.Chains)
	}
	if file, ok := t.cmd.ErrOrStderr().(*os.File); t.bar == nil && ok && term.IsTerminal(int(file.Fd())) {
		t.bar = progressbar.NewOptions(all, progressbar.OptionSetWriter(file), progressbar.OptionSetWidth(20),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish(), progressbar.OptionShowCount())
		// Set, unlike Add, keeps the sweeps before a resumption out of the estimate.
		_ = t.bar.Set(done - 1)
	}
	if t.bar != nil {
		if !math.IsNaN(p.LogJoint) {
			t.bar.Describe(fmt.Sprintf("%slog joint %.3f", chain, p.LogJoint))
		}
		_ = t.bar.Add(1)
		return
	}
	tenths := 10 * done / p.Sweeps
	if !math.IsNaN(p.LogJoint) && (tenths > t.tenths || p.Elapsed-t.lastLine > time.Minute) {
		t.tenths, t.lastLine = tenths, p.Elapsed
		notef(t.cmd, "%ssweep %d/%d, kappa %.0f, log joint %.4f, %.1fs", chain, p.Sweep, p.Sweeps, p.Kappa, p.LogJoint, p.Elapsed.Seconds())
	}
}

func (t *trainProgress) close() {
	if t.bar != nil {
		_ = t.bar.Clear()
	}
}
