package annealing

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// A Plan is a schedule as people write it, before the target κ and the number
// of steps are known. The forms are:
//
//	auto                     the caller chooses; this is the zero Plan
//	off                      every step at the target
//	constant:KAPPA           every step at KAPPA
//	two-stage:KAPPA[,SHARE]  SHARE of the steps at KAPPA, the rest at the target
//	geometric:KAPPA[,SHARE]  from KAPPA to the target in SHARE of the steps
//	list:KAPPAxSTEPS,...     these stages, then the rest at the target
//
// KAPPA is a number, such as 128, or a multiple of the target n, such as 0.1n.
// SHARE is 0.8 unless given.
type Plan struct {
	text   string
	form   string
	stages []plannedStage
	share  float64
}

type plannedStage struct {
	kappa    float64
	relative bool // kappa is a multiple of the target
	steps    int
}

const defaultShare = 0.8

// splitNumber matches two numbers that would become one without the space.
var splitNumber = regexp.MustCompile(`[\d.][\s\pZ]+[\d.]`)

// Off returns the plan that does not anneal.
func Off() Plan { return Plan{text: "off", form: "off"} }

// ParsePlan reads one of the text forms of a [Plan].
func ParsePlan(text string) (Plan, error) {
	if splitNumber.MatchString(text) {
		return Plan{}, fmt.Errorf("schedule %q: a comma must stand between two numbers", text)
	}
	text = strings.ToLower(strings.Join(strings.Fields(text), ""))
	switch text {
	case "", "auto":
		return Plan{}, nil
	case "off":
		return Off(), nil
	}
	form, arguments, _ := strings.Cut(text, ":")
	plan := Plan{text: text, form: form, share: defaultShare}
	if err := plan.parseArguments(strings.Split(arguments, ",")); err != nil {
		return Plan{}, fmt.Errorf("schedule %q: %w", text, err)
	}
	return plan, nil
}

func (p *Plan) parseArguments(arguments []string) error {
	switch p.form {
	case "list":
		for _, argument := range arguments {
			kappa, count, _ := strings.Cut(argument, "x")
			stage, err := parseKappa(kappa)
			if err != nil {
				return err
			}
			if stage.steps, err = strconv.Atoi(count); err != nil || stage.steps < 1 {
				return fmt.Errorf("stage %q must be KAPPAxSTEPS with one step or more, such as 0.1nx50", argument)
			}
			p.stages = append(p.stages, stage)
		}
		return nil
	case "constant", "two-stage", "geometric":
		stage, err := parseKappa(arguments[0])
		if err != nil {
			return err
		}
		p.stages = []plannedStage{stage}
		return p.parseShare(arguments[1:])
	}
	return errors.New("write auto, off, constant:KAPPA, two-stage:KAPPA[,SHARE], geometric:KAPPA[,SHARE] or list:KAPPAxSTEPS,KAPPAxSTEPS")
}

func (p *Plan) parseShare(arguments []string) error {
	if len(arguments) == 0 {
		return nil
	}
	if len(arguments) > 1 || p.form == "constant" {
		return fmt.Errorf("too many values for %s", p.form)
	}
	share, err := strconv.ParseFloat(arguments[0], 64)
	if err != nil || !(share > 0 && share <= 1) {
		return fmt.Errorf("the share of hot steps, %q, must be above 0 and at most 1", arguments[0])
	}
	p.share = share
	return nil
}

func parseKappa(text string) (plannedStage, error) {
	number, relative := strings.CutSuffix(text, "n")
	if relative && number == "" {
		number = "1"
	}
	kappa, err := strconv.ParseFloat(number, 64)
	if err != nil || !(kappa > 0) || math.IsInf(kappa, 0) {
		return plannedStage{}, fmt.Errorf("kappa %q must be a positive number, such as 128, or a multiple of n, such as 0.1n", text)
	}
	return plannedStage{kappa: kappa, relative: relative}, nil
}

// IsAuto reports whether the plan leaves the schedule to the caller.
func (p Plan) IsAuto() bool { return p.form == "" }

// String returns the text form, which [ParsePlan] reads back.
func (p Plan) String() string {
	if p.IsAuto() {
		return "auto"
	}
	return p.text
}

// Schedule fits the plan to a run of the given length whose target inverse
// temperature is n. It fails for the auto plan, which names no schedule, and
// for a list that is longer than the run.
func (p Plan) Schedule(n float64, steps int) (Schedule, error) {
	stages := make([]Stage, len(p.stages))
	left := steps
	for i, planned := range p.stages {
		stages[i] = Stage{planned.kappa, planned.steps}
		if planned.relative {
			stages[i].Kappa *= n
		}
		if math.IsInf(stages[i].Kappa, 0) {
			return nil, fmt.Errorf("schedule %q: kappa is too large", p.text)
		}
		if planned.steps > left {
			return nil, fmt.Errorf("schedule %q is longer than the run, which has %d steps", p.text, steps)
		}
		left -= planned.steps
	}
	hot := int(math.Round(p.share * float64(steps)))
	switch p.form {
	case "off", "list":
		return List(append(stages, Stage{n, left})...), nil
	case "constant":
		return Constant(stages[0].Kappa, steps), nil
	case "two-stage":
		return TwoStage(Stage{stages[0].Kappa, hot}, Stage{n, steps - hot}), nil
	case "geometric":
		return Geometric(stages[0].Kappa, hot, Stage{n, steps - hot}), nil
	}
	return nil, errors.New("the auto plan names no schedule")
}
