package annealing

import (
	"strings"
	"testing"
)

// These are for five steps with the target 16.
var plans = map[string][]float64{
	"off":                     {16, 16, 16, 16, 16},
	"constant:n":              {16, 16, 16, 16, 16},
	"constant:1e-3":           {1e-3, 1e-3, 1e-3, 1e-3, 1e-3},
	"two-stage:3":             {3, 3, 3, 3, 16},
	" Two-Stage : 0.5 N, 0.4": {8, 8, 16, 16, 16},
	"two-stage:3,1":           {3, 3, 3, 3, 3},
	"geometric:1":             {1, 2, 4, 8, 16},
	"geometric:0.25n,0.4":     {4, 8, 16, 16, 16},
	"list:2x1,0.25nx2":        {2, 4, 4, 16, 16},
	"list:2nx5":               {32, 32, 32, 32, 32},
}

func TestPlans(t *testing.T) {
	for text, want := range plans {
		plan, err := ParsePlan(text)
		if err != nil {
			t.Fatal(err)
		}
		schedule, err := plan.Schedule(16, 5)
		if err != nil {
			t.Fatal(err)
		}
		if got := kappasOf(t, schedule, Options{}); !near(got, want) || plan.IsAuto() {
			t.Errorf("%q gives %v, want %v", text, got, want)
		}
	}
	for _, text := range []string{"", "Auto"} {
		if plan, err := ParsePlan(text); err != nil || !plan.IsAuto() || plan.String() != "auto" {
			t.Errorf("%q gives %v and %v", text, plan, err)
		}
	}
}

func TestBadPlansNameTheirFault(t *testing.T) {
	for text, want := range map[string]string{
		"hot": "write auto, off", "off:1": "write auto, off", "auto": "names no schedule",
		"constant": "positive number", "constant:0": "positive number", "constant:-1n": "positive number",
		"constant:nan": "positive number", "constant:inf": "positive number", "geometric:0,1n": "positive number",
		"constant:1,1": "too many", "geometric:1,0.5,2": "too many", "constant:1e308n": "too large",
		"two-stage:1,0": "share", "two-stage:1,80": "share", "two-stage:1,nan": "share", "two-stage:1 0.5": "a comma",
		"list:1": "KAPPAxSTEPS", "list:1x0": "KAPPAxSTEPS", "list:1x3,2x3": "longer than the run",
		"list:1x2,1x9223372036854775807": "9223372036854775807",
	} {
		plan, err := ParsePlan(text)
		if err == nil {
			_, err = plan.Schedule(16, 5)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzParsePlan(f *testing.F) {
	for text := range plans {
		f.Add(text, uint8(5))
	}
	f.Fuzz(func(t *testing.T, text string, steps uint8) {
		plan, err := ParsePlan(text)
		if err != nil {
			return
		}
		if again, err := ParsePlan(plan.String()); err != nil || again.String() != plan.String() {
			t.Errorf("%q is read back as %q, %v", plan, again, err)
		}
		if schedule, err := plan.Schedule(16, int(steps)); err == nil {
			if got := len(kappasOf(t, schedule, Options{})); got != int(steps) {
				t.Errorf("%q makes %d steps of %d", plan, got, steps)
			}
		}
	})
}
