package main

import "golang.org/x/sys/windows"

// showsColor asks the console to read escape sequences, which old ones cannot.
func showsColor() bool {
	var mode uint32
	err := windows.GetConsoleMode(windows.Stderr, &mode)
	if err == nil {
		err = windows.SetConsoleMode(windows.Stderr, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING)
	}
	return err == nil
}
