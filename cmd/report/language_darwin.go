package main

import (
	"os/exec"
	"strings"
)

// systemLanguage asks the system's settings only if the terminal does not say, since that starts a program.
func systemLanguage() string {
	locale := localeOfEnvironment()
	if languageOf(locale) != "" {
		return locale
	}
	list, _ := exec.Command("defaults", "read", "-g", "AppleLanguages").Output() // without it, English
	return strings.TrimLeft(string(list), "( \n\"")
}
