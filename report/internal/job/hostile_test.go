package job_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"strings"
	"testing"
	"time"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// hugePNG claims 40,000 by 40,000 pixels.
func hugePNG() string {
	header := append([]byte("IHDR"), 0, 0, 0x9C, 0x40, 0, 0, 0x9C, 0x40, 8, 6, 0, 0, 0)
	withChecksum := binary.BigEndian.AppendUint32(header, crc32.ChecksumIEEE(header))
	return "\x89PNG\r\n\x1a\n\x00\x00\x00\x0D" + string(withChecksum)
}

func swollenWorkbook(t testing.TB) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, size := range map[string]int{"[Content_Types].xml": 1, "xl/workbook.xml": 1, "xl/worksheets/sheet1.xml": 64} {
		part, err := archive.Create(name)
		testkit.OK(t, err)
		_, err = part.Write(make([]byte, size<<20))
		testkit.OK(t, err)
	}
	testkit.OK(t, archive.Close())
	return out.String()
}

// deepGrowth fills a list from within 30 functions, where the heap profile sees only the interpreter.
func deepGrowth() string {
	code := "x = []\ndef f0():\n    while True:\n        x.append(list(y))\ny = [0] * 10000\n"
	for depth := range 30 {
		code += fmt.Sprintf("def f%d():\n    f%d()\n", depth+1, depth)
	}
	return code + "f30()"
}

type hostileCase struct {
	name  string
	files testkit.Files
	want  string
}

func refuses(t *testing.T, limits job.Limits, cases []hostileCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			testkit.Has(t, c.files.FaultsWith(t, job.Options{Limits: limits}).Error(), c.want, "a.md:")
		})
	}
}

var code, block = testkit.Code, testkit.Block

func text(casebook string) testkit.Files { return testkit.Files{"a.md": casebook} }

func TestHostileCasebooksEndWithAMessage(t *testing.T) {
	nested := func(open, end string) string { return strings.Repeat(open, 20000) + "x" + strings.Repeat(end, 20000) }
	refuses(t, job.Limits{MaxTime: time.Minute, MaxMemory: 64 << 20}, []hostileCase{
		{"huge list", code("x = [0] * 1000000000"), "a.md:3:"},
		{"huge range", code("x = max(range(2000000000))"), "a.md:3:"},
		{"doubling string", code("s = 'x'\nwhile True:\n    s += s"), "a.md:5:"},
		{"growing list", code("x = []\nwhile True:\n    x.append('y' * 100000 + str(len(x)))"), "needs more memory"},
		{"growing deep within", code(deepGrowth()), "needs more memory"},
		{"wide template", code("x = ('{0}' * 900).format('x' * 8000000)"), "over the limit"},
		{"wide percent", code("x = ('%s' * 900) % tuple(['x' * 8000000] * 900)"), "over the limit"},
		{"wide zip", code("x = zip(*[range(1000000)] * 900)"), "over the limit"},
		{"split string", code("x = (' ' * 8000000).split(' ')"), "over the limit"},
		{"recursion", code("def f():\n    f()\nf()"), "a.md:4:"},
		{"include cycle", testkit.Files{"a.md": "{{< include b.md >}}", "b.md": "{{< include a.md >}}"}, "cycle"},
		{"load cycle", testkit.Files{"a.md": block("load('b.star', 'x')"), "b.star": "load('b.star', 'y')"}, "cycle"},
		{"deep math", text("$" + nested("{", "}") + "$"), "nested more than 100 deep"},
		{"deep lists", text(nested("- ", "")), "nested more than 100 deep"},
		{"deep quotes", text(nested(">", "")), "nested more than 100 deep"},
		{"deep code", code("x = " + nested("(", ")")), "nested more than 500 deep"},
		{"huge workbook", testkit.Files{"a.md": block("read_table('a.xlsx')"), "a.xlsx": swollenWorkbook(t)}, "limit"},
	})
}

func TestAnEndlessLoopIsStoppedByTheClock(t *testing.T) {
	hurried := job.Options{Limits: job.Limits{MaxTime: 200 * time.Millisecond}}
	faults := code("x = 0\nwhile True:\n    x += 1").FaultsWith(t, hurried)
	testkit.Has(t, faults.Error(), "a.md:", "still running after the limit of 200ms", "--max-seconds")
}

func TestTheLimitsAreThoseThatTheManualStates(t *testing.T) {
	const wide = "s = stack('a', {i: 1 for i in range(4000)})\ns * stack('b', {i: 1 for i in range(4000)})"
	const deepHead = "g = column('A', [1])\nfor i in range(9):\n    g = group('G', g)\ncuadro(g)"
	includes := testkit.Files{
		"a.md": strings.Repeat("{{< include b.md >}}\n\n", 100),
		"b.md": strings.Repeat("{{< include c.md >}}\n\n", 100),
		"c.md": "",
	}
	longRow := testkit.Files{"a.md": block("tabulate('p.csv', by='a')"), "p.csv": "a,b\n1,2\n3," + strings.Repeat("x", 3<<20)}
	refuses(t, job.Limits{}, []hostileCase{
		{"image", testkit.Files{"a.md": "![A](a.png)", "a.png": hugePNG()}, "pixels, over the limit of 37 million"},
		{"list", code("[0] * 10000000"), "over the limit of 9830400"},
		{"string", code("'x' * 80000000"), "over the limit of 78643200"},
		{"series", code(wide), "over the limit of 9830400"},
		{"cells", code("cuadro([column('A', series(range(2000), [1] * 2000))] * 500)"), "over the limit of 983040"},
		{"columns", code("cuadro([column('A', [1])] * 1001)"), "1000"},
		{"heads", code(deepHead), " 8 "},
		{"panels", code("grafico(line(stack('z', {i: {0: 1} for i in range(61)})), panels='z')"), "60"},
		{"layers", code("grafico([line({0: 1})] * 1001)"), "1000"},
		{"includes", includes, "includes more than 10000 files"},
		{"row", longRow, "longer than the limit of 1 MiB"},
	})
}

func TestLinksLeadOnlyToTheWebAndToMail(t *testing.T) {
	const safe = "http://a.invalid https://a.invalid ftp://a.invalid mailto:a@a.invalid"
	casebook := ""
	for address := range strings.FieldsSeq(safe + " javascript:f file:///a data:text/html,a a.exe x-http://a.invalid") {
		casebook += "[enlace](" + address + ")\n\n"
	}
	var kept []string
	for _, link := range text(casebook).Build(t).Book.Pages[0].Links {
		kept = append(kept, link.URL)
	}
	if strings.Join(kept, " ") != safe {
		t.Errorf("the links are %q", kept)
	}
}
