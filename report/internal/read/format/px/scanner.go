package px

import (
	"strings"

	"example.com/cuadros/report/internal/base/diag"
)

type scanner struct {
	file   *diag.File
	offset int
}

// until reads up to a sign that is outside quotes, and passes it.
func (s *scanner) until(sign byte) (text string, found bool) {
	rest, isQuoted := s.file.Text[s.offset:], false
	for i := range len(rest) {
		if rest[i] == '"' {
			isQuoted = !isQuoted
		}
		if rest[i] == sign && !isQuoted {
			s.offset += i + 1
			return strings.TrimSpace(rest[:i]), true
		}
	}
	return "", false
}

// keywords reads each KEYWORD("subkey")="value","value"; up to DATA.
func (s *scanner) keywords() (map[string][]string, error) {
	keywords := map[string][]string{}
	for {
		name, found := s.until('=')
		if name == "DATA" {
			return keywords, nil
		}
		list, isEnded := s.until(';')
		if !found || !isEnded {
			return nil, diag.Errorf(s.file.At(s.offset), "the file ends before its DATA")
		}
		keywords[name] = values(list)
	}
}

// values cuts a list at its commas. A long value is written as several quoted parts, with none between.
func values(list string) (all []string) {
	var value strings.Builder
	for i, part := range strings.Split(list, `"`) {
		switch {
		case i%2 == 1:
			value.WriteString(part)
		case strings.Contains(part, ","):
			all = append(all, value.String())
			value.Reset()
		}
	}
	return append(all, value.String())
}

const gaps = " \t\n,;"

func (s *scanner) skipGaps() {
	s.offset = len(s.file.Text) - len(strings.TrimLeft(s.file.Text[s.offset:], gaps))
}

// item reads the next figure of DATA, or its sign without the quotes.
func (s *scanner) item() (text string, found bool) {
	s.skipGaps()
	text = s.file.Text[s.offset:]
	end := strings.IndexAny(text, gaps)
	if end >= 0 {
		text = text[:end]
	}
	s.offset += len(text)
	return strings.Trim(text, `"`), text != ""
}
