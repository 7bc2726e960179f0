package main

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"testing"

	"github.com/chromedp/chromedp"

	"example.com/cuadros/report"
)

// typeAndWait adds a letter to the title, and gives the milliseconds until the frame in which the cover has it.
const typeAndWait = `new Promise((done) => setTimeout(() => {
	const began = performance.now();
	new MutationObserver((_, observer) => {
		observer.disconnect();
		requestAnimationFrame(() => done(performance.now() - began));
	}).observe(right.firstChild, {childList: true});
	source.view.dispatch({changes: {from: source.view.state.doc.line(2).to, insert: "x"}});
}, 200))`

const untilShown = `new Promise((done) => setInterval(() => document.querySelector(".page svg") && done(0), 50))`

// BenchmarkTyping times the editor from a key to the refreshed page, in Chromium.
func BenchmarkTyping(b *testing.B) {
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		b.Skip("chromium is not installed")
	}
	for _, size := range []int{1, 10} {
		b.Run(fmt.Sprint("size-", size), func(b *testing.B) {
			listener, err := net.Listen("tcp", "127.0.0.1:0")
			check(b, err)
			o := report.EditOptions{Path: folderWith(b, map[string]string{"a.md": casebookMarkup.workload(size)})}
			ready := make(chan string)
			go func() { _ = report.Edit(b.Context(), listener, o, func(address string) { ready <- address }) }()

			own := []chromedp.ExecAllocatorOption{
				chromedp.ExecPath(chromium),
				chromedp.Flag("no-sandbox", os.Geteuid() == 0),
			}
			options := append(chromedp.DefaultExecAllocatorOptions[:], own...)
			ctx, stop := chromedp.NewExecAllocator(b.Context(), options...)
			defer stop()
			ctx, stop = chromedp.NewContext(ctx)
			defer stop()
			await := func(script string) float64 {
				value, err := chromedp.Run(ctx, chromedp.Evaluate[float64](script, chromedp.EvalAwaitPromise))
				check(b, err)
				return value
			}
			check(b, chromedp.Do(ctx, chromedp.EmulateViewport(1366, 768), chromedp.Navigate(<-ready)))
			await(untilShown)
			total := 0.0
			for b.Loop() {
				total += await(typeAndWait)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(total/float64(b.N), "ms/key")
		})
	}
}
