package report

import "example.com/cuadros/report/internal/base/safefile"

// A File is named by its path, with slashes, from some folder.
type File = safefile.File

// Create writes the files of a new casebook under a folder: all of them or, if one exists, none.
func Create(folder string, files []File) error { return safefile.Create(folder, files) }
