package main

import "golang.org/x/sys/windows"

func systemLanguage() string {
	names, err := windows.GetUserPreferredUILanguages(windows.MUI_LANGUAGE_NAME)
	if err != nil || len(names) == 0 {
		return localeOfEnvironment()
	}
	return names[0]
}
