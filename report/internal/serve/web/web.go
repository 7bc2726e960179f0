// Package web has what the preview and the editor share: serving on this machine alone, the pages of the last
// build, and the words of their own pages in the user's language.
package web

import (
	"context"
	"errors"
	"mime"
	"net"
	"net/http"
	"strings"
	"time"
)

// IsLoopback tells a listener that no other machine can reach.
func IsLoopback(listener net.Listener) bool {
	address, isTCP := listener.Addr().(*net.TCPAddr)
	return isTCP && address.IP.IsLoopback()
}

// IsLocal refuses the name of another site that was made to resolve to this machine.
func IsLocal(host string) bool {
	name, _, err := net.SplitHostPort(host)
	if err == nil {
		host = name
	}
	return strings.EqualFold(host, "localhost") || net.ParseIP(strings.Trim(host, "[]")).IsLoopback()
}

// Guard keeps other sites from an answer, and lets it run no script but the server's own.
func Guard(w http.ResponseWriter) {
	const policy = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
	header := w.Header()
	header.Set("Content-Security-Policy", policy)
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Referrer-Policy", "no-referrer")
	header.Set("Cache-Control", "no-store")
}

// Serve answers until ctx ends.
func Serve(ctx context.Context, listener net.Listener, handler http.Handler) error {
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second}
	release := context.AfterFunc(ctx, func() { _ = server.Close() }) // it is ending anyway
	defer release()
	err := server.Serve(listener)
	if errors.Is(err, http.ErrServerClosed) {
		return nil
	}
	return err
}

// Send answers with some data.
func Send(w http.ResponseWriter, mediaType string, data []byte) {
	w.Header().Set("Content-Type", mediaType)
	_, _ = w.Write(data) // it fails only if the browser has gone
}

// Download answers with a file to save.
func Download(w http.ResponseWriter, name, mediaType string, data []byte) {
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	Send(w, mediaType, data)
}
