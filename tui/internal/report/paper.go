package report

import (
	"fmt"
	"strconv"

	"clx/engine"
	"clx/tui/internal/paper"
	"clx/tui/internal/text"
)

// Paper reports the paper's claims beside our values.
func Paper(topics []paper.Topic) Report {
	a := audit(topics)
	return Report{blocks: a.blocks, rows: listed(a.rows), json: document(a.json)}
}

type audit []paper.Topic

func (a audit) blocks() []block {
	blocks := []block{prose{
		`"Conjectural" links in complex networks, by Snarskii, Zorinets and Lande, recomputed.`,
		fmt.Sprintf("Settings that the paper leaves open: no weights; H sums walks of up to %d steps, with α = e⁻²; "+
			"η is K/m, as in its appendix.", engine.DefaultMaxWalk),
	}}
	agreeing, total := 0, 0
	for _, topic := range a {
		blocks = append(blocks, topicBlock(topic))
		for _, claim := range topic.Claims {
			if total++; claim.Agrees {
				agreeing++
			}
		}
	}
	return append(blocks, prose{fmt.Sprintf("%d of %d claims agree. "+
		"A number agrees if it is within one unit of the last printed digit. "+
		"Fig. 3 is checked against the paper's words about it; Fig. 1 is not checked, as its network is only drawn.",
		agreeing, total)})
}

func topicBlock(topic paper.Topic) tailored {
	var matrix []block
	if topic.Matrix != nil {
		g := grid{MatrixResult: topic.Matrix}
		matrix = append(matrix, g.measureTable(func(c engine.Cell) engine.Measure { return c.Q }))
	}
	return tailored{
		text: func(p *page) {
			p.lines(topic.Title)
			for _, b := range matrix {
				p.lines("")
				p.write(b)
				p.lines("")
			}
			for _, claim := range topic.Claims {
				p.lines(indented(claimLines(claim, p.proseWidth()-len(gutter)))...)
			}
		},
		plain: func() []block {
			rows := [][]string{{"", "claim", "paper", "ours", "remark"}}
			for _, c := range topic.Claims {
				rows = append(rows, []string{agreement(c), c.About, c.Paper, c.Ours, c.Remark})
			}
			return []block{titled(topic.Title, append(matrix, table{align: "llllw", rows: rows})...)}
		},
	}
}

func agreement(c paper.Claim) string {
	if c.Agrees {
		return "agrees "
	}
	return "DIFFERS"
}

// claimLines puts a claim on one line if it fits, and otherwise the paper's value above ours.
func claimLines(c paper.Claim, width int) []string {
	verdict := agreement(c)
	margin := text.Spaces(len(verdict) + len(gutter))
	lines := []string{verdict + gutter + c.About + ": paper " + c.Paper + "; ours " + c.Ours}
	var below []string
	if text.Width(lines[0]) > width {
		lines[0] = verdict + gutter + c.About
		below = indented(tabulateWrapping("l", [][]string{{"paper", c.Paper}, {"ours", c.Ours}},
			width-len(margin)-len(gutter)))
	}
	if c.Remark != "" {
		below = append(below, indented(text.Wrap(c.Remark, width-len(margin)-len(gutter)))...)
	}
	return append(lines, mapped(below, func(line string) string { return margin + line })...)
}

type claimRecord struct {
	Topic  string `json:"topic"`
	Claim  string `json:"claim"`
	Paper  string `json:"paper"`
	Ours   string `json:"ours"`
	Agrees bool   `json:"agrees"`
	Remark string `json:"remark"`
}

type auditRecord struct {
	Claims []claimRecord `json:"claims"`
}

func (a audit) json() auditRecord {
	record := auditRecord{[]claimRecord{}}
	for _, topic := range a {
		for _, c := range topic.Claims {
			record.Claims = append(record.Claims, claimRecord{topic.ID, c.About, c.Paper, c.Ours, c.Agrees, c.Remark})
		}
	}
	return record
}

func (a audit) rows() [][]string {
	rows := [][]string{{"topic", "claim", "paper", "ours", "agrees", "remark"}}
	for _, c := range a.json().Claims {
		rows = append(rows, []string{c.Topic, c.Claim, c.Paper, c.Ours, strconv.FormatBool(c.Agrees), c.Remark})
	}
	return rows
}
