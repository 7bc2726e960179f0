// Package images reads PNG, JPEG and SVG files.
package images

import (
	"bytes"
	"path"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/picture"
)

type loaded struct {
	picture  *picture.Picture
	warnings []*diag.Error
}

// Load reads an image that is named at a place. The limit on its size follows the door's.
func Load(door *source.Door, at diag.Pos, name string, faults *diag.List) *picture.Picture {
	type pictureKey string
	resolved, data, err := door.IncludeBytes(at.File, name)
	var image loaded
	if err == nil {
		image, err = source.Memo(door.Cache, pictureKey(resolved), func() (loaded, error) {
			return decode(&diag.File{Name: door.Name(resolved), Path: resolved}, name, data, door.MaxBytes/5)
		})
	}
	if err != nil {
		faults.Error(at, err)
	}
	for _, warning := range image.warnings {
		faults.Warn(at, warning)
	}
	return image.picture
}

func decode(file *diag.File, name string, data []byte, maxPixels int64) (loaded, error) {
	isPixels := bytes.HasPrefix(data, []byte("\x89PNG")) || bytes.HasPrefix(data, []byte("\xFF\xD8"))
	if isPixels || !strings.EqualFold(path.Ext(name), ".svg") {
		image, err := decodePixels(name, data, maxPixels)
		return loaded{picture: image}, err
	}
	err := source.Decode(file, data, "")
	if err != nil {
		return loaded{}, err
	}
	return decodeSVG(file, maxPixels)
}
