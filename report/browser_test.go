package report

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"example.com/cuadros/report/internal/testkit"
)

func browser(t *testing.T) context.Context {
	path, err := exec.LookPath("chromium")
	if err != nil {
		testkit.Missing(t, "chromium")
	}
	options := append(
		chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path),
		chromedp.WindowSize(1300, 900),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.WSURLReadTimeout(time.Minute),
	)
	ctx, stop := chromedp.NewExecAllocator(t.Context(), options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	return ctx
}

// until waits for a condition in the page.
func until(t testing.TB, ctx context.Context, condition string) {
	t.Helper()
	poll := chromedp.Poll[bool](
		"Boolean("+condition+")",
		chromedp.WithPollingTimeout(time.Minute),
		chromedp.WithPollingInterval(5*time.Millisecond),
	)
	_, err := chromedp.Run(ctx, poll)
	if err != nil {
		t.Fatalf("%s: %v", condition, err)
	}
}

// evaluate runs a script in the page, and gives its value as text.
func evaluate(t testing.TB, ctx context.Context, script string) string {
	t.Helper()
	value, err := chromedp.Run(ctx, chromedp.Evaluate[any](script))
	testkit.OK(t, err)
	return fmt.Sprint(value)
}
