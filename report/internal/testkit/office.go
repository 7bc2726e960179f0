package testkit

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io"
	"strings"
	"testing"
)

// PartsOf gives the XML of a package, which must be well formed.
func PartsOf(t testing.TB, data []byte) map[string]string {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	OK(t, err)
	parts := map[string]string{}
	for _, file := range archive.File {
		opened, err := file.Open()
		OK(t, err)
		content, err := io.ReadAll(opened)
		OK(t, err)
		parts[file.Name] = string(content)
		if strings.HasSuffix(file.Name, "ml") || strings.HasSuffix(file.Name, "rels") ||
			strings.HasSuffix(file.Name, "svg") {
			OK(t, xml.Unmarshal(content, new(struct{})))
		}
	}
	return parts
}
