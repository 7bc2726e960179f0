package halt

import (
	"context"
	"errors"
	"testing"
)

func TestWorkEndsWithTheCauseOfItsContext(t *testing.T) {
	ctx, stop := context.WithCancelCause(t.Context())
	IfDone(ctx)
	limit := errors.New("a limit")
	stop(limit)
	defer func() {
		cause, _ := recover().(error)
		if !errors.Is(cause, limit) {
			t.Errorf("it ended with %v", cause)
		}
	}()
	IfDone(ctx)
}
