package report

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// A date has 0 for a month or day that is not known.
type date struct{ year, month, day int }

const (
	yearPattern  = `(1[0-9]{3}|20[0-9]{2})`
	monthPattern = `(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?`
	clockPattern = `(?:[ t,]+\d\d?:.*)?$`
)

var (
	yearFirst  = regexp.MustCompile(`^` + yearPattern + `(?:\.0+|[-/.](\d\d?)(?:[-/.](\d\d?))?|(\d\d)(\d\d))?` + clockPattern)
	yearLast   = regexp.MustCompile(`^(\d\d?)[-/.] ?(\d\d?)[-/.] ?` + yearPattern + clockPattern)
	monthNamed = regexp.MustCompile(`^(?:[a-z]+,? )?(?:(\d\d?)[a-z.]*[ -])?` + monthPattern + `[ -](?:(\d\d?)[a-z]*,? )?` + yearPattern + clockPattern)
	unixTime   = regexp.MustCompile(`^(\d{9,10})(?:\d{3})?$`)
	// In a file name, a year stands apart from other digits.
	dateInName = regexp.MustCompile(`(?:^|[^0-9#])(1[4-9][0-9]{2}|20[0-9]{2})(?:[-_./]?(\d\d)[-_./]?(\d\d)|[-/](\d\d))?(?:$|[^0-9])`)
	timeName   = regexp.MustCompile(`(?i)year|date|time|month|day|created|published|posted|jahr|datum|année|año|fecha`)
)

func number(digits ...string) int {
	n, _ := strconv.Atoi(strings.Join(digits, ""))
	return n
}

// newDate keeps the year alone if the rest is no date, as in the season 2019-20.
func newDate(year, month, day int) date {
	if month < 1 || month > 12 || day > time.Date(year, time.Month(month+1), 0, 0, 0, 0, 0, time.UTC).Day() {
		return date{year: year}
	}
	return date{year, month, day}
}

// parseDates reads the distinct values of a column. Those that are no date have
// the year 0. A bare number counts only if it is plausible: any year, or seconds
// since 1970, in a column that is named for time, and otherwise a year from 1700.
func parseDates(name string, values []string) []date {
	named := timeName.MatchString(name)
	dates, unordered := make([]date, len(values)), map[int]date{}
	dayFirst, monthFirst := false, false
	for i, value := range values {
		if len(value) > 60 {
			continue
		}
		value = strings.ToLower(value)
		if m := yearFirst.FindStringSubmatch(value); m != nil {
			if named || number(m[1]) >= 1700 && m[4] == "" && (m[2] == "" || m[3] != "" || !strings.Contains(value, ".")) {
				dates[i] = newDate(number(m[1]), number(m[2], m[4]), number(m[3], m[5]))
			}
		} else if m := monthNamed.FindStringSubmatch(value); m != nil {
			month := 1 + strings.Index("jan feb mar apr may jun jul aug sep oct nov dec", m[2])/4
			dates[i] = newDate(number(m[4]), month, number(m[1], m[3]))
		} else if m := yearLast.FindStringSubmatch(value); m != nil {
			unordered[i] = date{number(m[3]), number(m[1]), number(m[2])}
			dayFirst, monthFirst = dayFirst || number(m[1]) > 12, monthFirst || number(m[2]) > 12
		} else if m := unixTime.FindStringSubmatch(value); m != nil && named {
			seconds, _ := strconv.ParseInt(m[1], 10, 64)
			year, month, day := time.Unix(seconds, 0).UTC().Date()
			dates[i] = date{year, int(month), day}
		}
	}
	// Unless the column shows which way 01/02/2024 is meant, only the year is used.
	for i, d := range unordered {
		switch {
		case dayFirst == monthFirst:
			dates[i] = date{year: d.year}
		case dayFirst:
			dates[i] = newDate(d.year, d.day, d.month)
		default:
			dates[i] = newDate(d.year, d.month, d.day)
		}
	}
	return dates
}

// dateInID returns the date in a document's id or file name as 2024, 2024-03 or
// 2024-03-09, or "". An id that is just a number is a serial number.
func dateInID(id string) string {
	source, _, _ := strings.Cut(id, "#")
	m := dateInName.FindStringSubmatch(id)
	if m == nil || strings.Trim(source, "0123456789") == "" {
		return ""
	}
	return newDate(number(m[1]), number(m[2], m[4]), number(m[3])).String()
}

func (d date) String() string {
	switch {
	case d.month == 0:
		return strconv.Itoa(d.year)
	case d.day == 0:
		return fmt.Sprintf("%d-%02d", d.year, d.month)
	}
	return fmt.Sprintf("%d-%02d-%02d", d.year, d.month, d.day)
}

// A calendar divides time into periods of step days, months or years.
type calendar struct {
	unit unit
	step int
}

type unit int

const (
	days unit = iota
	months
	years
)

const secondsInDay = 24 * 60 * 60

var calendars = []calendar{{days, 1}, {days, 7}, {months, 1}, {months, 3}, {years, 1}, {years, 2}, {years, 5}, {years, 10}, {years, 25}}

// dayZero is a Monday before any date that is read.
var dayZero = time.Date(1, 1, 1, 0, 0, 0, 0, time.UTC)

// period numbers the period that holds d, if d is exact enough to tell.
func (c calendar) period(d date) (int, bool) {
	switch c.unit {
	case days:
		seconds := time.Date(d.year, time.Month(d.month), d.day, 0, 0, 0, 0, time.UTC).Unix() - dayZero.Unix()
		return int(seconds/secondsInDay) / c.step, d.day > 0
	case months:
		return (12*d.year + d.month - 1) / c.step, d.month > 0
	}
	return d.year / c.step, true
}

// round drops the parts of d that are finer than the calendar's unit.
func (c calendar) round(d date) date {
	exact := calendar{c.unit, 1}
	period, _ := exact.period(d)
	return exact.start(period)
}

// start returns the date on which a period begins.
func (c calendar) start(period int) date {
	n := period * c.step
	switch c.unit {
	case days:
		year, month, day := dayZero.AddDate(0, 0, n).Date()
		return date{year, int(month), day}
	case months:
		return date{year: n / 12, month: n%12 + 1}
	}
	return date{year: n}
}

func (c calendar) name(period int) string {
	start := c.start(period)
	switch {
	case c.step == 1:
		return start.String()
	case c.unit == days:
		return "week of " + start.String()
	case c.unit == months:
		return fmt.Sprintf("%d Q%d", start.year, 1+start.month/3)
	}
	return fmt.Sprintf("%d–%d", start.year, start.year+c.step-1)
}
