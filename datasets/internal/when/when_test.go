package when

import (
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"clx/datasets/internal/note"
)

func unix(t *testing.T, rfc3339 string) float64 {
	t.Helper()
	parsed, err := time.Parse(time.RFC3339Nano, rfc3339)
	if err != nil {
		t.Fatal(err)
	}
	return float64(parsed.UnixMilli()) / 1000
}

func finish(order Order, cells ...string) ([]float64, bool, error) {
	c := Column{Name: "date", Order: order}
	for link, cell := range cells {
		if err := c.Set(link, []byte(cell)); err != nil {
			return nil, false, err
		}
	}
	return c.Finish(len(cells))
}

func TestSpellingsOfOneMoment(t *testing.T) {
	for want, spellings := range map[string][]string{
		"2024-03-25T00:00:00Z": {
			"2024-03-25", "2024/3/25", "2024.03.25", "25.03.2024", "25/03/2024", "3/25/2024", "03-25-24", "25-MAR-24",
			"25 March 2024", "March 25th, 2024", "Monday, 25 Mar 2024", "25. März 2024", "25 de marzo de 2024",
			"20240325", "1711324800", "1711324800000", "1.7113248e9", "3/25/2024 12:00 AM",
		},
		"2024-03-25T14:30:05Z": {
			"2024-03-25T14:30:05Z", "2024-03-25 14:30:05", "2024-03-25T16:30:05+02:00", "2024-03-25 09:30:05-05",
			"3/25/2024 2:30:05 PM", "Mon, 25 Mar 2024 07:30:05 -0700 (PDT)", "Mon Mar 25 14:30:05 +0000 2024",
			"Mon Mar 25 10:30:05 EDT 2024", "25/Mar/2024:14:30:05 +0000", "20240325T143005Z", "20240325143005",
			"2024-03-25 14:30:05 UTC", "20240325T093005-0500", "Mon Mar 25 09:30:05 -0500 2024", "2024-03-25t14:30:05z",
			"3/25/2024 2:30:05 p.m.", "3/25/2024, 2:30:05\u202fPM", "2024-03-25 22:30:05 +0800 CST", "20240325_143005",
			"Mon Mar 25 2024 15:30:05 GMT+0100 (Central European Standard Time)", "14:30:05 25-03-2024",
			"2024-03-25T15:30:05+01:00[Europe/Paris]", "2024-03-25 23:30:05 +0900 JST",
		},
		"2024-03-25T15:00:00Z":    {"25 March 2024 at 3pm", "March 25, 2024 3 P.M.", "20240325T1500Z"},
		"2024-03-25T14:30:05.25Z": {"2024-03-25T14:30:05.250Z", "1711377005.25", "20240325T143005.25Z"},
		"2024-03-01T00:00:00Z":    {"2024-03", "03/2024", "March 2024", "01.03.2024"},
	} {
		for _, spelling := range spellings {
			times, calendar, err := finish("", spelling)
			if err != nil || !calendar || math.Abs(times[0]-unix(t, want)) > 1e-4 {
				t.Errorf("%q gives %v, calendar %v, error %v; want %s", spelling, times, calendar, err, want)
			}
		}
	}
}

func TestOrdersOfShortAndPackedDates(t *testing.T) {
	for _, c := range []struct {
		order       Order
		cells, want string // the first date, or else the first answer
	}{
		{"", "23-12-30 24-01-01 24-02-03", "year-first"},
		{YearFirst, "23-12-30 24-01-01", "2023-12-30"},
		{DayFirst, "23-12-30 24-01-01", "2030-12-23"},
		{"", "01/02/03 99/12/31", "2001-02-03"},
		{"", "30-12-23 01-01-24 03-02-24", "2023-12-30"},
		{"", "31/12/20 31/12/21 31/12/22", "2020-12-31"},
		{MonthFirst, "01082019 12202018", "2019-01-08"},
		{DayFirst, "01082019 20122018", "2019-08-01"},
		{DayFirst, "20181220 20190108", "2018-12-20"},
		{YearFirst, "930105 981231", "1993-01-05"},
	} {
		times, _, err := finish(c.order, strings.Fields(c.cells)...)
		if q, asked := errors.AsType[*note.Question](err); asked && q.Answers[0][0].Value == c.want {
			continue
		}
		if err != nil || time.Unix(int64(times[0]), 0).UTC().Format(time.DateOnly) != c.want {
			t.Errorf("%q %s gives %v, %v; want %s", c.order, c.cells, times, err, c.want)
		}
	}
}

func TestNamesAreNotTimes(t *testing.T) {
	for _, text := range []string{
		"May", "Ann", "10.0.0.1", "555-1234", "555-123-4567", "2024-13-01", "30/02/2024", "1.2.3", "MARCH1", "SEPT9",
		"25:61", "A-1", "e5", "-", "12 34 56", "1:2", "T", "inf",
	} {
		if m := Parse([]byte(text)); m.Form != NoTime {
			t.Errorf("%q was read as %+v", text, m)
		}
	}
}

func TestTheWholeColumnSettlesDayAndMonth(t *testing.T) {
	for _, c := range []struct {
		order Order
		other string
		want  string
	}{
		{"", "13/02/2024", "2024-02-01T00:00:00Z"},
		{"", "02/13/2024", "2024-01-02T00:00:00Z"},
		{DayFirst, "03/04/2024", "2024-02-01T00:00:00Z"},
		{MonthFirst, "03/04/2024", "2024-01-02T00:00:00Z"},
	} {
		times, _, err := finish(c.order, "01/02/2024", c.other)
		if err != nil || times[0] != unix(t, c.want) {
			t.Errorf("%+v: got %v, %v", c, times, err)
		}
	}
	_, _, err := finish("", "01/02/2024", "03/04/2024")
	if question, asked := errors.AsType[*note.Question](err); !asked || len(question.Answers) != 2 {
		t.Errorf("dates that fit either order gave %v", err)
	}
}

func TestColumnsThatCannotBeRead(t *testing.T) {
	for want, cells := range map[string][]string{
		"day first in":     {"13/02/2024", "02/13/2024", "01/02/2024"},
		"mixes dates":      {"7", "2024-01-01"},
		"mixes times of":   {"10:30", "2024-01-01"},
		`"soon" is not a `: {"2024-01-01", "soon"},
	} {
		if _, _, err := finish("", cells...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", cells, err, want)
		}
	}
	if _, _, err := finish(MonthFirst, "13/02/2024"); err == nil {
		t.Error("a 13th month was accepted")
	}
}

func TestStepsYearsAndGaps(t *testing.T) {
	times, calendar, err := finish("", "1999", "", "2004", "NA")
	if err != nil || calendar || times[0] != 1999 || times[2] != 2004 || !math.IsNaN(times[1]) ||
		!math.IsNaN(times[3]) {
		t.Errorf("years gave %v, %v, %v", times, calendar, err)
	}
	times, calendar, err = finish("", "2019", "2020-05-01", "2021")
	if err != nil || !calendar || times[0] != unix(t, "2019-01-01T00:00:00Z") ||
		times[2] != unix(t, "2021-01-01T00:00:00Z") {
		t.Errorf("years among dates gave %v, %v, %v", times, calendar, err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("Mon, 25 Mar 2024 07:30:05.5 -0700 (PDT)")
	f.Add("01/02/24 1:00 pm")
	f.Fuzz(func(t *testing.T, text string) {
		if m := Parse([]byte(text)); math.IsNaN(m.Value) || math.IsInf(m.Value, 0) {
			t.Errorf("%q gives %v", text, m.Value)
		}
	})
}
