package main

import "golang.org/x/sys/windows"

// showsColor asks the console to read escape sequences, which old ones cannot.
func showsColor() bool {
	var mode uint32
	return windows.GetConsoleMode(windows.Stderr, &mode) == nil &&
		windows.SetConsoleMode(windows.Stderr, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
